-- The little of UTF-8 that the library needs. LuaJIT has no module for it.
local utf8 = {}

---Matches one character.
utf8.CHARACTER = "[^\128-\191][\128-\191]*"

---@param code integer up to 0x10ffff
---@return string
function utf8.char(code)
  if code < 0x80 then
    return string.char(code)
  end
  local tail, room = "", 0x40
  repeat
    tail, code, room = string.char(0x80 + code % 0x40) .. tail, math.floor(code / 0x40), room / 2
  until code < room
  return string.char(0x100 - 2 * room + code) .. tail
end

---@param character string one valid character
---@return integer code
function utf8.code(character)
  local code = character:byte() % ({ 0x80, 0x20, 0x10, 0x08 })[#character]
  for i = 2, #character do
    code = code * 0x40 + character:byte(i) % 0x40
  end
  return code
end

local SEQUENCES = {
  "[\194-\223][\128-\191]",
  "[\224-\239][\128-\191][\128-\191]",
  "[\240-\244][\128-\191][\128-\191][\128-\191]",
}

-- How those start that are longer than need be, a surrogate, or past the last character.
local FORBIDDEN = { "\224[\128-\159]", "\240[\128-\143]", "\237[\160-\191]", "\244[\144-\191]" }

---@param bytes string
---@return boolean
function utf8.is_valid(bytes)
  if not bytes:find("[\128-\255]") then
    return true
  end
  for _, start in ipairs(FORBIDDEN) do
    if bytes:find(start) then
      return false
    end
  end
  for _, sequence in ipairs(SEQUENCES) do
    bytes = bytes:gsub(sequence, "?")
  end
  return not bytes:find("[\128-\255]")
end

return utf8

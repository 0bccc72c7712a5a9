-- Text files as editors and spreadsheets save them, and numbers as text.
local foreign = require "tilequilt.util.foreign"
local utf8 = require "tilequilt.util.utf8"

local text = {}

text.BYTE_ORDER_MARK = "\239\187\191"

---For a file that is parsed into tables, which take many times its size.
text.MAX_BYTES = 64 * 2 ^ 20

---@param source string
---@param position integer
---@return integer line
function text.line_at(source, position)
  return 1 + select(2, source:sub(1, position - 1):gsub("\n", ""))
end

---@param pair string two surrogates, each encoded as if it were a character
---@return string
local function join_surrogates(pair)
  local high, low = utf8.code(pair:sub(1, 3)), utf8.code(pair:sub(4))
  return utf8.char(0x10000 + high % 0x400 * 0x400 + low % 0x400)
end

---@param bytes string
---@param is_big_endian boolean
---@return string? text
---@return string? reason
local function from_utf16(bytes, is_big_endian)
  local characters = setmetatable({}, {
    __index = function(known, unit)
      local high, low = (is_big_endian and unit or unit:reverse()):byte(1, 2)
      known[unit] = utf8.char(high * 256 + low)
      return known[unit]
    end,
  })
  local result =
    bytes:gsub("..", characters):gsub("\237[\160-\175].\237[\176-\191].", join_surrogates)
  if #bytes % 2 == 1 or not utf8.is_valid(result) then
    return nil, "it is UTF-16 text that is damaged or cut short"
  end
  return result
end

---@param ending string
---@return string
local function line_ending(ending)
  return ending == "\r\r" and "\n\n" or "\n"
end

---The text without a byte-order mark, and with "\n" ending each line. UTF-16 becomes UTF-8, and any
---other encoding stays as it is.
---@param bytes string
---@return string? text
---@return string? reason
function text.normalize(bytes)
  local reason = foreign.explain(bytes)
  if reason then
    return nil, reason
  elseif bytes:find("^\255\254%z%z") or bytes:find("^%z%z\254\255") then
    return nil, "it is UTF-32 text; save it as UTF-8"
  end
  local is_big_endian = bytes:find("^\254\255") or bytes:find("^%z%Z")
  if is_big_endian or bytes:find("^\255\254") or bytes:find("^%Z%z") then
    bytes, reason = from_utf16(bytes, is_big_endian ~= nil)
  end
  if not bytes or bytes:find("\0", 1, true) then
    return nil, reason or "it is not text"
  elseif bytes:find("\r", 1, true) then
    bytes = bytes:gsub("\r\r?\n?", line_ending)
  end
  if bytes:find(text.BYTE_ORDER_MARK, 1, true) then
    -- Joined files have one where each began.
    bytes = ("\n" .. bytes):gsub("\n" .. text.BYTE_ORDER_MARK, "\n"):sub(2)
  end
  return bytes:sub(-1) == "\26" and bytes:sub(1, -2) or bytes -- the Ctrl-Z of DOS programs
end

---As `normalize`, for a file that must be Unicode.
---@param bytes string
---@return string? text
---@return string? reason
function text.decode(bytes)
  local source, reason = text.normalize(bytes)
  if not source or utf8.is_valid(source) then
    return source, reason
  end
  for start, line in source:gmatch("()([^\n]+)") do
    if not utf8.is_valid(line) then
      return nil,
        ("line %d is not UTF-8; save the file as UTF-8"):format(text.line_at(source, start))
    end
  end
end

---Reads back as the same number, and is written alike on every Lua and in every locale.
---@param value number finite
---@return string
function text.number(value)
  if value % 1 == 0 and math.abs(value) < 1e17 then
    return ("%.0f"):format(value + 0) -- the sum makes -0 a 0
  end
  local short = ("%.14g"):format(value)
  return ((tonumber(short) == value and short or ("%.17g"):format(value)):gsub(",", "."))
end

return text

-- Text as people save and type it.
local alphabets = require "tilequilt.import.alphabets"
local data = require "tilequilt.util.data"
local foreign = require "tilequilt.util.foreign"
local refusal = require "tilequilt.util.refusal"
local utf8 = require "tilequilt.util.utf8"

local text = {}

---The code page of a file that is not Unicode and names no other.
text.USUAL_ENCODING = "windows-1252"

text.ENCODINGS = {}
for name in pairs(alphabets.CODE_PAGES) do
  table.insert(text.ENCODINGS, name)
end
table.sort(text.ENCODINGS)

---@param bytes string
---@param encoding string
---@return string
local function from_code_page(bytes, encoding)
  local characters, byte = {}, 128
  for character in table.concat(alphabets.CODE_PAGES[encoding]):gmatch(utf8.CHARACTER) do
    characters[string.char(byte)], byte = character, byte + 1
  end
  return (bytes:gsub("[\128-\255]", characters))
end

---@param bytes string
---@param big_endian boolean
---@return string
local function from_utf16(bytes, big_endian)
  if #bytes % 2 == 1 then
    refusal.refuse("it is UTF-16 text that is cut short")
  end
  local high = 0
  return (
    bytes:gsub("..", function(pair)
      local first, second = pair:byte(1, 2)
      local unit = big_endian and first * 256 + second or second * 256 + first
      if unit >= 0xd800 and unit < 0xdc00 then
        high = unit - 0xd800
        return ""
      end
      local is_low = unit >= 0xdc00 and unit < 0xe000
      return utf8.char(is_low and 0x10000 + high * 0x400 + unit - 0xdc00 or unit)
    end)
  )
end

---UTF-8 with "\n" between lines and no byte-order mark.
---@param bytes string
---@param encoding string? the code page, should the bytes not be Unicode
---@return string text
---@return boolean guessed whether a code page had to be assumed
function text.decode(bytes, encoding)
  local kind, guessed = foreign.explain(bytes), false
  data.check_size(bytes)
  if kind then
    refusal.refuse("%s", kind)
  elseif bytes:find("^\255\254%z%z") or bytes:find("^%z%z\254\255") then
    refusal.refuse("it is UTF-32 text; save it as UTF-8")
  elseif bytes:find("^\255\254") or bytes:find("^%Z%z") then
    bytes = from_utf16(bytes, false)
  elseif bytes:find("^\254\255") or bytes:find("^%z%Z") then
    bytes = from_utf16(bytes, true)
  elseif not utf8.is_valid(bytes) then
    bytes = bytes:gsub("^\239\187\191", "")
    bytes, guessed = from_code_page(bytes, encoding or text.USUAL_ENCODING), not encoding
  end
  -- Joined files have marks in the middle, and DOS programs end theirs with Ctrl-Z.
  bytes = bytes:gsub("\239\187\191", ""):gsub("\r\r?\n?", function(ending)
    return ending == "\r\r" and "\n\n" or "\n"
  end)
  bytes = bytes:sub(1, bytes:sub(-1) == "\26" and -2 or -1)
  if bytes:find("%z") then
    refusal.refuse("it is not text")
  end
  return bytes, guessed
end

-- No-break, typographic, zero-width and ideographic spaces.
local ODD_SPACES = { "\194\160", "\226\128[\128-\139\175]", "\227\128\128" }

---@param word string
---@return string
function text.trim(word)
  for _, space in ipairs(word:find("[\194\226\227]") and ODD_SPACES or {}) do
    word = word:gsub(space, " ")
  end
  local first = word:find("[^ \t\r\n]")
  return first and word:match("^.*[^ \t\r\n]", first) or ""
end

local FOLDED = {}
for accent, letters in pairs(alphabets.ACCENTED) do
  for letter, bare in letters:gmatch(("(%s)"):format(utf8.CHARACTER):rep(2)) do
    FOLDED[letter] = bare .. utf8.char(accent)
  end
end
for _, run in ipairs(alphabets.CAPITALS) do
  for code = run[1], run[2], run[3] do
    local small = utf8.char(code + run[4])
    FOLDED[utf8.char(code)] = FOLDED[small] or small
  end
end

---In small letters, with each accent as a character of its own.
---@param word string
---@return string
function text.fold(word)
  return (word:gsub(utf8.CHARACTER, FOLDED))
end

---In small letters, without accents.
---@param word string
---@return string
function text.bare(word)
  return (text.fold(word):gsub("\204[\128-\191]", ""))
end

local LONGEST_CHARACTER = 16

---What a reader sees as one character each: a letter with its accents, or an emoji.
---@param line string
---@return string[]
function text.characters(line)
  local list = {}
  for character in line:gmatch(utf8.CHARACTER) do
    local is_mark = character:find("^\204") or character:find("^\239\184[\128-\143]")
    if is_mark and list[1] and #list[#list] < LONGEST_CHARACTER then
      list[#list] = list[#list] .. character
    else
      list[#list + 1] = character
    end
  end
  return list
end

return text

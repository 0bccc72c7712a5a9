-- Words as people type them: with odd spaces, in capitals, and with or without their accents.
local alphabets = require "tilequilt.import.alphabets"
local utf8 = require "tilequilt.util.utf8"

local spelling = {}

-- No-break, typographic, zero-width and ideographic spaces.
local ODD_SPACES = { "\194\160", "\226\128[\128-\139\175]", "\227\128\128" }

---@param word string
---@return string
function spelling.trim(word)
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
function spelling.fold(word)
  return (word:gsub(utf8.CHARACTER, FOLDED))
end

---In small letters, without accents.
---@param word string
---@return string
function spelling.bare(word)
  return (spelling.fold(word):gsub("\204[\128-\191]", ""))
end

local LONGEST_CHARACTER = 16

---What a reader sees as one character each: a letter with its accents, or an emoji.
---@param line string
---@return string[]
function spelling.characters(line)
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

return spelling

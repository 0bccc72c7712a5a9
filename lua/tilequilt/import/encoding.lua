-- Text files that may be in one of the code pages in which spreadsheets are saved.
local alphabets = require "tilequilt.import.alphabets"
local refusal = require "tilequilt.util.refusal"
local sorted_keys = require "tilequilt.util.sorted_keys"
local text = require "tilequilt.util.text"
local utf8 = require "tilequilt.util.utf8"

local encoding = {}

encoding.NAMES = sorted_keys(alphabets.CODE_PAGES)

---The code page of a file that is not Unicode and names no other.
encoding.USUAL = "windows-1252"

---@param bytes string
---@param name string
---@return string
local function from_code_page(bytes, name)
  local characters, byte = {}, 128
  for character in table.concat(alphabets.CODE_PAGES[name]):gmatch(utf8.CHARACTER) do
    characters[string.char(byte)], byte = character, byte + 1
  end
  return (bytes:gsub("[\128-\255]", characters))
end

---A file as UTF-8. The code page that XML declares comes before the one that is given.
---@param bytes string
---@param given string? the code page, should the bytes not be Unicode
---@return string source
---@return string? doubt if the code page is a guess: the reason to refuse the file instead
function encoding.decode(bytes, given)
  local source = refusal.demand(text.normalize(bytes))
  if utf8.is_valid(source) then
    return source
  end
  local declared = source:sub(1, 200):lower():match("^%s*<%?xml[^>]*encoding%s*=%s*[\"']([%w-]+)")
  declared = declared == "iso-8859-1" and encoding.USUAL or declared
  local known = alphabets.CODE_PAGES[declared] and declared or given
  local doubt = not known and select(2, text.decode(source)) or nil
  return from_code_page(source, known or encoding.USUAL), doubt
end

return encoding

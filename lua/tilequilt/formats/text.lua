-- What all the text formats ask of numbers and of a designer's names.
local errors = require "tilequilt.util.errors"
local utf8 = require "tilequilt.util.utf8"

local text = {}

---Reads back as the same number, and is written alike on every Lua.
---@param value number
---@return string
function text.number(value)
  local short = (value % 1 == 0 and "%.0f" or "%.14g"):format(value + 0)
  return tonumber(short) == value and short or ("%.17g"):format(value)
end

---Raises unless a string is UTF-8, since other programs would refuse the whole file.
---@param value string
---@return string value
function text.checked(value)
  if not utf8.is_valid(value) then
    local shown = errors.describe((value:gsub("[\128-\255]", "?")))
    errors.raise("cannot export %s, which is not UTF-8: save its recipe as UTF-8", shown)
  end
  return value
end

return text

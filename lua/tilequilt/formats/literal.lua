-- A name, a number or a boolean as the text formats write it, before they escape it.
local errors = require "tilequilt.util.errors"
local text = require "tilequilt.util.text"
local utf8 = require "tilequilt.util.utf8"

---Raises for a string that is not UTF-8, since other programs would refuse the whole file.
---@param value string|number|boolean
---@return string
return function(value)
  if type(value) == "string" and not utf8.is_valid(value) then
    local shown = errors.describe((value:gsub("[\128-\255]", "?")))
    errors.raise("cannot export %s, which is not UTF-8: rename it, or save it as UTF-8", shown)
  end
  return type(value) == "number" and text.number(value) or tostring(value)
end

-- What a designer attaches to an object, for the game and for exports.
local options = require "tilequilt.util.options"

local properties = {}

-- stylua: ignore
properties.SPEC =
  { "properties", "table", help = "strings, numbers and booleans, for the game and for exports" }

---Checks a flat table of strings, numbers and booleans, and copies it.
---@param given table?
---@param what string
---@return table<string, string|number|boolean>?
function properties.check(given, what)
  local copy = given and {}
  for key, value in pairs(given or {}) do
    options.value("string", key, what .. ": a property's name")
    options.value("string|number|boolean", value, ('%s: property "%s"'):format(what, key))
    copy[key] = value
  end
  return copy
end

return properties

-- Tiled's custom properties.
local sorted_keys = require "tilequilt.util.sorted_keys"

local properties = {}

---@alias tq.Properties table<string, string|number|boolean>

---@param values tq.Properties?
---@return { name: string, type: string, value: any }[]? list nil if there are none
function properties.list(values)
  local list = {}
  for i, name in ipairs(sorted_keys(values or {})) do
    local value, kind = values[name], "string"
    if type(value) == "number" then
      kind = value % 1 == 0 and math.abs(value) < 2 ^ 31 and "int" or "float"
    elseif type(value) == "boolean" then
      kind = "bool"
    end
    list[i] = { name = name, type = kind, value = value }
  end
  return list[1] and list or nil
end

return properties

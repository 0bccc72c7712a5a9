---@param a string
---@param b string
---@return boolean
local function has_lower_bytes(a, b)
  local at = 1
  while at <= #a and a:byte(at) == b:byte(at) do
    at = at + 1
  end
  return (a:byte(at) or -1) < (b:byte(at) or -1)
end

---The keys of a table in a fixed order, which `pairs` does not give. They are all of one type.
---@generic K: string|number
---@param dictionary table<K, any>
---@return K[]
return function(dictionary)
  local keys = {}
  for key in pairs(dictionary) do
    keys[#keys + 1] = key
  end
  -- Lua 5.4 compares strings by the host's locale, if it has set one.
  local is_collated = type(keys[1]) == "string" and "a" < "B"
  table.sort(keys, is_collated and has_lower_bytes or nil)
  return keys
end

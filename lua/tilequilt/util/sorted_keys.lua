---The keys of a table in a fixed order, which `pairs` does not give. They are all of one type.
---@generic K: string|number
---@param dictionary table<K, any>
---@return K[]
return function(dictionary)
  local keys = {}
  for key in pairs(dictionary) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

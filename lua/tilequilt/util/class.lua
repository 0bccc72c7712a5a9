-- Named types, the same for Lua objects and for the core's userdata.
local errors = require "tilequilt.util.errors"

local class = {}

---A table that is both the metatable and the methods of its instances.
---@param name string
---@return table
function class.new(name)
  local methods = { __name = "tilequilt." .. name }
  methods.__index = methods
  return methods
end

---As `type`, but gives the class of the library's own objects: "image", "source" and so on.
---@param value any
---@return string
function class.of(value)
  local meta = getmetatable(value)
  local name = type(meta) == "table" and rawget(meta, "__name")
  return type(name) == "string" and name:match("^tilequilt%.(.*)") or type(value)
end

---Raises unless a method was called on its own kind of object.
---@param self any
---@param methods table from `class.new`
function class.check_self(self, methods)
  if getmetatable(self) ~= methods then
    local name = methods.__name:match("%.(.*)")
    errors.raise("call a %s's methods with a colon; self is %s", name, errors.describe(self))
  end
end

return class

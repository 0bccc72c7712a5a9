-- Endless terrain from a small heightmap. The table itself is called to make a source.
local quilt = require "tilequilt.terrain.quilt"
local source = require "tilequilt.terrain.source"

---@overload fun(given: tq.TerrainOptions): tq.Source
local terrain = { quilt = quilt.new, load = quilt.load, estimate = quilt.estimate }

---Endless terrain in the style of a heightmap, and on its scale of heights.
---@param self table
---@param given tq.TerrainOptions
---@return tq.Source
local function call(self, given) -- luacheck: no unused args
  return source.new(given)
end

return setmetatable(terrain, { __call = call })

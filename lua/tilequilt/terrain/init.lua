-- Endless terrain from a small heightmap. The table itself is called to make a source.
local quilt = require "tilequilt.terrain.quilt"
local source = require "tilequilt.terrain.source"

---@overload fun(given: tq.TerrainOptions): tq.Source
local terrain = { quilt = quilt.new, load = quilt.load, estimate = quilt.estimate }

return setmetatable(terrain, {
  __call = function(_, given)
    return source.new(given)
  end,
})

local tq = require "tilequilt"

local height = tq.noise { frequency = 0.04, octaves = 2 }
local woods = tq.noise { frequency = 0.06, seed = "woods" }

local function plain(color) -- keeps the picture's file small
  return tq.image.new(48, 48, color)
end

return tq.world {
  seed = 11,
  tile_size = 24,
  height = height,
  regions = {
    { name = "water", texture = plain "#4a9ad4", where = height:below(-0.25), passable = false },
    { name = "sand", texture = plain "#ead9a0", where = height:below(-0.12) },
    { name = "grass", texture = plain "#7cb85a" },
  },
  buildings = {
    { name = "house", size = { 2, 2 }, density = 0.03, distance = { water = { min = 3 } } },
  },
  scatter = { { name = "tree", on = "grass", radius = 2, density = woods:above(0.1) } },
}

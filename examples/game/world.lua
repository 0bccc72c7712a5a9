-- The game's world. `tilequilt preview examples/game/world.lua` shows it while you change it.
local tq = require "tilequilt"

local height = tq.noise { frequency = 0.012, octaves = 4 }
local woods = tq.noise { frequency = 0.04, octaves = 2, seed = "woods" }

return tq.world {
  seed = 7,
  height = height,
  tint = {},
  relief = 0.4,
  regions = {
    { name = "deep water", where = height:below(-0.36), passable = false, level = -0.22 },
    { name = "water", where = height:below(-0.22), passable = false, level = -0.22 },
    { name = "sand", where = height:below(-0.14), road_cost = 2 },
    { name = "rock", where = height:above(0.5), road_cost = 6 },
    { name = "grass" },
  },
  villages = { on = "grass" },
  buildings = {
    { name = "house", on = "grass", size = { { 2, 3 }, 2 }, distance = { water = { min = 2 } } },
  },
  roads = { lanes = {}, bridges = { over = "water" } },
  scatter = {
    { name = "tree", on = "grass", radius = 1.4, density = woods:remap(0, 0.4, 0.02, 1):max(0.02) },
    { name = "rock", on = { "rock", "sand" }, radius = 3, density = 0.4 },
    { name = "flowers", on = "grass", radius = 2, density = woods:below(-0.2) * 0.5 },
  },
}

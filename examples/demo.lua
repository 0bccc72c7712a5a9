local tq = require "tilequilt"

local height = tq.noise { frequency = 0.004, octaves = 6 }
local woods = tq.noise { frequency = 0.025, octaves = 2, seed = "woods" }:remap(0, 0.4, 0, 1)
local upland = height:remap(0.15, 0.35, 0, 1):clamp(0, 1)

return tq.world {
  seed = 3766,
  height = height,
  regions = { -- the first match wins; the last takes the rest
    { name = "deep water", where = height:below(-0.33), passable = false },
    { name = "water", where = height:below(-0.26), passable = false },
    { name = "sand", where = height:below(-0.22), road_cost = 2 },
    { name = "rock", where = height:above(0.58), road_cost = 6 },
    { name = "grass" },
  },
  rivers = { region = "water" },
  villages = { spacing = 72, on = "grass" },
  buildings = {
    { name = "tower", weight = 20, distance = { village = { max = 2 }, tower = { min = 6 } } },
    { name = "house", on = "grass", size = { { 2, 3 }, 2 }, distance = { water = { min = 2 } } },
    { name = "field", on = "grass", size = { { 3, 4 }, 3 }, distance = { village = { min = 7 } } },
  },
  roads = { lanes = {}, bridges = { over = "water" } },
  scatter = {
    { name = "tree", on = "grass", radius = 1.3, density = woods:max(0.015) * (1 - upland) },
    { name = "pine", on = "grass", radius = 1.2, density = woods:max(0.03) * upland },
    { name = "rock", on = { "rock", "sand" }, radius = 3, density = 0.4 },
  },
}

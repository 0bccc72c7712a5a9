local tq = require "tilequilt"

local height = tq.noise { frequency = 0.006, octaves = 5 }
local woods = tq.noise { frequency = 0.025, octaves = 2, seed = "woods" }

return tq.world {
  seed = 42,
  height = height,
  regions = { -- the first match wins; the last takes the rest
    { name = "deep water", where = height:below(-0.36), passable = false },
    { name = "water", where = height:below(-0.26), passable = false },
    { name = "sand", where = height:below(-0.21), road_cost = 2 },
    { name = "rock", where = height:above(0.52), road_cost = 6 },
    { name = "grass" },
  },
  rivers = { region = "water" },
  villages = { on = "grass" },
  buildings = {
    {
      name = "tower",
      on = "grass",
      weight = 9,
      distance = { village = { max = 4 }, tower = { min = 12 } },
    },
    { name = "house", on = "grass", size = { { 2, 3 }, 2 }, distance = { water = { min = 2 } } },
    { name = "field", on = "grass", size = { { 3, 4 }, 3 }, distance = { village = { min = 7 } } },
  },
  roads = { lanes = {}, bridges = { over = "water" } },
  scatter = {
    {
      name = "tree",
      on = "grass",
      radius = 1.2,
      density = woods:remap(0, 0.3, 0.01, 1):max(0.01) * height:below(0.25),
    },
    {
      name = "pine",
      on = "grass",
      radius = 1.1,
      density = height:remap(0.2, 0.35, 0, 1) * woods:above(-0.2),
    },
    { name = "rock", on = { "rock", "sand" }, radius = 3, density = 0.4 },
    { name = "flowers", on = "grass", radius = 2, density = woods:below(-0.3) * 0.5 },
  },
}

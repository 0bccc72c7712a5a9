-- A finite archipelago, with villages of tents and long bridges between the islands.
local tq = require "tilequilt"

local bumps = tq.noise { frequency = 0.055, octaves = 3, warp = 3 }
local height = bumps * 0.75
  + tq.distance(32, 32):scale(1, 0.625):curve { { 22, 0.05 }, { 36, -0.6 } }

return tq.world {
  seed = 3,
  bounds = { width = 64, height = 40 },
  height = height,
  regions = {
    { name = "deep water", color = "#1d7fb0", where = height:below(-0.25), passable = false },
    { name = "water", color = "#3fc4cf", where = height:below(-0.03), passable = false },
    { name = "sand", color = "#f3e2b0", where = height:below(0.13) },
    { name = "grass", color = "#62b84a" },
  },
  buildings = {
    {
      name = "tower",
      on = "grass",
      density = 0.01,
      weight = 5,
      distance = { tower = { min = 30 } },
    },
    { name = "tent", on = { "sand", "grass" }, density = 0.05, spacing = 2 },
  },
  roads = { texture = "dirt", width = 0.5, bridges = { over = "water", cost = 2, max_length = 9 } },
  scatter = {
    { name = "palm", on = { "sand", "grass" }, radius = 1.6, density = 0.8, clearance = 0 },
    { name = "rock", on = "water", radius = 5, density = 0.3 },
  },
}

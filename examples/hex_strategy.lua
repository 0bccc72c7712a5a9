-- A board for a strategy game: one biome to a hexagon, from heat and moisture.
local tq = require "tilequilt"

local height = tq.noise { frequency = 0.05, octaves = 3 }
local heat = tq.noise { frequency = 0.025, octaves = 2, seed = "heat" }
local moisture = tq.noise { frequency = 0.07, octaves = 2, seed = "moisture" }

return tq.world {
  seed = 11,
  grid = "hex_pointy",
  tile_size = 48,
  borders = { method = "hard" },
  height = height,
  regions = {
    { name = "water", where = height:below(-0.25), passable = false },
    { name = "rock", where = height:above(0.45), road_cost = 8 },
    { name = "snow", where = heat:below(-0.35), road_cost = 3 },
    { name = "sand", where = heat:above(0.25) * moisture:below(0.2), road_cost = 2 },
    { name = "forest", where = moisture:above(0.2), road_cost = 3 },
    { name = "grass" },
  },
  buildings = {
    { name = "tower", size = { 1, 1 }, on = { "grass", "rock" }, density = 0.02, spacing = 4 },
    { name = "house", size = { 1, 1 }, on = "grass", density = 0.04, spacing = 2 },
    { name = "igloo", size = { 1, 1 }, on = "snow", density = 0.04, spacing = 2 },
    { name = "tent", size = { 1, 1 }, on = "sand", density = 0.04, spacing = 2 },
  },
  roads = { texture = "dirt", width = 0.3 },
  scatter = {
    { name = "pine", on = "forest", radius = 0.8, clearance = 0 },
    { name = "rock", on = "rock", radius = 0.8, clearance = 0 },
    { name = "cactus", on = "sand", radius = 2, clearance = 0 },
  },
}

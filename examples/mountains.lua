local tq = require "tilequilt"

-- An exemplar of our own: a few random heights, grown into hills and worn down by rain.
-- A real heightmap goes in the same place, as in `exemplar = "alps.png"`.
local hills =
  tq.heightmap.displace(tq.noise({ frequency = 0.4 }):sample(0, 0, 13, 13), { steps = 5 })
local exemplar = tq.heightmap.erode(hills):normalize()

local height = tq.terrain { exemplar = exemplar, tile_size = 48 }
local woods = tq.noise { frequency = 0.03, octaves = 2, seed = "woods" }

return tq.world {
  seed = 1,
  tile_size = 16,
  height = height,
  relief = 0.7,
  height_scale = 40,
  regions = {
    { name = "lake", where = height:below(0.3), level = 0.3, passable = false },
    { name = "snow", where = height:above(0.68), road_cost = 9 },
    { name = "rock", where = height:above(0.56), road_cost = 5 },
    { name = "grass" },
  },
  rivers = { region = "lake", catchment = 600, max_width = 2 },
  villages = { on = "grass" },
  buildings = { { name = "house", on = "grass", size = { 2, 2 } } },
  roads = { lanes = {}, bridges = { over = "lake" } },
  scatter = {
    {
      name = "pine",
      on = "grass",
      radius = 1.1,
      density = (height + 0.1 * woods):remap(0.42, 0.5, 0, 1),
    },
    { name = "rock", on = "rock", radius = 4, density = 0.4 },
  },
}

-- Two stacked layers of modifier tiles, on terrain grown from an exemplar.
local tq = require "tilequilt"

local exemplar =
  tq.heightmap.displace(tq.noise({ frequency = 0.4 }):sample(0, 0, 13, 13), { steps = 4 })
local height = tq.terrain { exemplar = exemplar:normalize(), tile_size = 32 } * 255
local dry = tq.noise { frequency = 0.012, seed = "dry" }

local flora = tq.modifier {
  tile_size = 16,
  grain = 3,
  bottom = { { name = "desert", where = dry:above(0.15) }, { name = "mountain" } },
  colors = {
    {
      name = "alpine",
      on = "mountain",
      top = "snowy",
      weight = 8,
      rules = {
        { name = "trees", where = height:below(100) },
        { name = "rocks", where = height:below(125) },
        { name = "snow" },
      },
    },
    {
      name = "steppe",
      top = "mild",
      rules = { { name = "trees", where = height:below(80) }, { name = "meadow" } },
    },
    { name = "dunes", on = "desert", top = "hot", weight = 8, rules = { { name = "sand" } } },
  },
}

-- The top color of `flora` is this layer's bottom, so snowy tiles can hold only igloos.
local homes = tq.modifier {
  tile_size = 16,
  bottom = flora,
  colors = {
    { name = "cold", on = "snowy", weight = 9, rules = { { name = "igloo" } } },
    { name = "warm", on = { "mild", "hot" }, weight = 9, rules = { { name = "tent" } } },
    { name = "empty", rules = { { name = "nothing" } } },
  },
}

return tq.world {
  seed = 2,
  tile_size = 16,
  height = height / 255,
  regions = {
    { name = "snow", where = flora:gives "snow" },
    { name = "rock", where = flora:gives "rocks" },
    { name = "sand", where = flora:gives "sand" },
    { name = "grass" },
  },
  buildings = {
    { name = "igloo", on = "snow", spacing = 3, density = 0.02 * homes:gives "igloo" },
    { name = "tent", on = { "sand", "grass" }, spacing = 3, density = 0.005 * homes:gives "tent" },
  },
  scatter = {
    { name = "pine", on = "grass", radius = 1.2, density = flora:gives "trees" },
    { name = "snowy_pine", on = "snow", radius = 2, density = 0.1 },
    { name = "cactus", on = "sand", radius = 4, density = 0.4 },
  },
}

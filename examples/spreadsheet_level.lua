-- An island typed in a spreadsheet, stamped into a generated sea. Edit the CSV and render again.
local tq = require "tilequilt"

local island = assert(tq.map.load("spreadsheet_level.csv", {
  legend = {
    w = "water",
    s = "sand",
    g = "grass",
    f = "forest",
    r = "rock",
    d = "dirt",
    p = "paving",
    b = "flower bed",
    j = "jetty",
    [""] = false, -- an empty cell leaves the world as it is
  },
}))

local reefs = tq.noise { frequency = 0.06, octaves = 2 }
local only_stamped = tq.source(0)
local straight = { roughness = 0, width = 0.04 }

return tq.world {
  seed = 5,
  bounds = { width = 40, height = 26 },
  regions = {
    { name = "deep water", where = reefs:below(0.4) },
    { name = "sand", where = only_stamped },
    { name = "grass", where = only_stamped },
    { name = "forest", where = only_stamped },
    { name = "rock", where = only_stamped },
    { name = "dirt", where = only_stamped },
    { name = "flower bed", where = only_stamped, texture = "grass" },
    { name = "paving", where = only_stamped, border = straight },
    { name = "jetty", where = only_stamped, texture = "planks", border = straight },
    { name = "water" },
  },
  stamps = { { map = island, x = 3, y = 2 } },
  scatter = {
    { name = "tree", on = "forest", radius = 1.1 },
    { name = "flowers", on = "flower bed", radius = 0.6 },
    { name = "rock", on = "rock", radius = 1.6 },
    { name = "bush", on = "grass", radius = 2.5, density = 0.6 },
  },
}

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
local straight = { roughness = 0, width = 0.04 }

return tq.world {
  seed = 5,
  bounds = { width = 40, height = 26 },
  regions = { -- where = false: only the stamp places it
    { name = "deep water", where = reefs:below(0.4) },
    { name = "sand", where = false },
    { name = "grass", where = false },
    { name = "forest", where = false },
    { name = "rock", where = false },
    { name = "dirt", where = false },
    { name = "flower bed", where = false, texture = "grass" },
    { name = "paving", where = false, border = straight },
    { name = "jetty", where = false, texture = "planks", border = straight },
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

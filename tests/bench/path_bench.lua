local bench = require "tests.bench"
local files = require "tilequilt.util.files"
local tq = require "tilequilt"

-- Hills that cost from 1 to 10, with lakes in the way.
local hills = tq.noise { frequency = 0.02, octaves = 3 }
local lakes = tq.noise { frequency = 0.015, seed = 2 }:above(0.7)
local ground = lakes:select(tq.source(1) / 0, hills:remap(-1, 1, 1, 10))

for _, side in ipairs { 512, 1024 } do
  local costs = ground:sample(0, 0, side, side)
  costs:fill(0, 0, 40, 40, 1):fill(side - 40, side - 40, 40, 40, 1)
  local function search()
    return assert(tq.path.find(costs, 0, 0, side - 1, side - 1, { diagonal = true }))
  end
  local input = bench.folder .. "/costs.raw"
  assert(files.write(input, costs:bytes()))
  local tcod = bench.peer("tcod_path.c", input .. " " .. side, "-ltcod")
  local _, cost = search()
  assert(not tcod or cost <= tcod[2] * (1 + 1e-6) and cost > tcod[2] * 0.98, "the costs differ")
  local name = ("Weighted 8-way A*, %dx%d"):format(side, side)
  bench.compare(name, bench.time(search), "libtcod", tcod and tcod[1], 5)
end

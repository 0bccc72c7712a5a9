local bench = require "tests.bench"
local tq = require "tilequilt"

local NAMES = { "water", "sand", "grass", "forest", "rock", "snow" }

local regions = {}
for i, material in ipairs { "water", "sand", "grass", "dirt", "rock", "snow" } do
  regions[i] = { name = NAMES[i], texture = tq.material(material, { size = 64 }) }
end

local function make_set()
  return tq.tileset.new({ regions = regions, tile_size = 64 }):tiles()
end

local one_thread = bench.time(make_set)
bench.report_time("all 1,296 tiles of 6 regions at 64 px", one_thread, 0.03)
bench.compare_threads("the same", make_set)

-- Bands of all regions, with a few roads.
local function landscape(size, settings)
  local heights = tq.noise({ frequency = 0.03, octaves = 3 }):sample(0, 0, size, size)
  local cells, roads = tq.grid.new(size, size), tq.grid.new(size, size)
  for y = 0, size - 1 do
    for x = 0, size - 1 do
      cells:set(x, y, math.max(math.min(math.floor(3.5 + 4 * heights:get(x, y)), #NAMES), 1))
      roads:set(x, y, (x % 32 == 8 or y % 32 == 8) and 1 or 0)
    end
  end
  settings.cells, settings.regions, settings.heights = cells, NAMES, heights
  settings.overlays = { { name = "roads", cells = roads } }
  return settings
end

local chunk = tq.map.new(landscape(32, {}))
local function choose_100_times()
  for _ = 1, 100 do
    for _, layer in ipairs(chunk._look.layers) do
      layer:choose(chunk, chunk)
    end
  end
end
bench.report_time("choosing the tiles of a 32x32 chunk", bench.time(choose_100_times) / 100, 1e-4)

local plain = landscape(128, {})
local function first_render()
  return tq.map.new(plain):render()
end
one_thread = bench.time(first_render)
bench.report_time("128x128 map at 32 px: textures, tiles and picture", one_thread)
bench.compare_threads("the same", first_render)

for _, case in ipairs {
  { "again", plain },
  { "with tint and relief", landscape(128, { tint = {}, relief = 0.5 }) },
} do
  local map = tq.map.new(case[2])
  local function render()
    return map:render()
  end
  one_thread = bench.time(render)
  bench.report_time("drawing it " .. case[1], one_thread)
  bench.compare_threads("the same", render)
end

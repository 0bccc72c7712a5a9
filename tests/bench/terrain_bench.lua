local bench = require "tests.bench"
local tq = require "tilequilt"

local exemplar = tq.noise({ frequency = 0.01, octaves = 6 }):sample(0, 0, 768, 768)

for _, method in ipairs { "stamps", "poisson" } do
  local given = { exemplar = exemplar, method = method, tile_size = 128, colors = 8 }
  local name, bytes = "Terrain set, 8 colors, 128 px, " .. method, tq.quilt.estimate(given).bytes
  local seconds = bench.time(function()
    tq.quilt.new(given)
  end)
  bench.report_time(name, seconds, 0.05)
  bench.report(name .. ", memory", ("%.2f MB"):format(bytes / 1e6), "4 MB", bytes < 4e6)
end

local terrain = tq.terrain { exemplar = exemplar, tile_size = 64, colors = 64 }
local function time(source, side)
  return bench.time(function()
    source:sample(0, 0, side, side)
  end)
end

local field, copy = terrain:sample(0, 0, 1024, 1024), tq.field.new(1024, 1024)
local seconds = time(terrain, 1024)
local copying = bench.time(function()
  copy:paste(field, 0, 0)
end)
local rate, ratio = 1024 * 1024 / seconds / 1e6, seconds / copying
local name = "Terrain sampling, 1024x1024, 64 colors"
bench.report(name, ("%.0f M heights/s"):format(rate), "100 M/s", rate >= 100)
local figure = ("%.3g ms, memcpy %.3g ms: %.1fx"):format(1e3 * seconds, 1e3 * copying, ratio)
bench.report(name, figure, "within 8x", ratio <= 8)
bench.report_time("Terrain sampling, 1024x1024, scaled by 2.5", time(terrain:scale(2.5), 1024))

bench.compare_threads("Terrain sampling, 2048x2048", function()
  terrain:sample(0, 0, 2048, 2048)
end)

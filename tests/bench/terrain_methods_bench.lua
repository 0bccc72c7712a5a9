-- The tables of docs/terrain.md, as Markdown: 5x5 tiles of 64 pixels, 8 colors, the mean of 5 seeds.
-- EXEMPLAR=path names a heightmap to use in place of the one that is made here.
local bench = require "tests.bench"
local core = require "tilequilt.core"
local graph = require "tilequilt.source.graph"
local tq = require "tilequilt"

local METHODS = { "none", "cut", "poisson", "graph_cut", "tilted", "corners", "stamps" }
local SIZE, TILES, COLORS, SEEDS = 64, 5, 8, 5
local SIDE = SIZE * TILES

local path = os.getenv("EXEMPLAR")
local exemplar = path and assert(tq.field.load(path)) or require "docs.pictures.terrain.exemplar"

local function row(...)
  print("| " .. table.concat({ ... }, " | ") .. " |")
end

local function heading(...)
  print()
  row(...)
  print("|---" .. ("|--:"):rep(select("#", ...) - 1) .. "|")
end

local function number(value, digits)
  return ("%." .. digits .. "f"):format(value)
end

-- The mean step between pixels of one tile that are from different patches.
local function step_across_cuts(field, sides)
  local sum, count = 0, 0
  local function add(x, y, other_x, other_y)
    if math.abs(sides:get(x, y) - sides:get(other_x, other_y)) > 0.5 then
      sum, count = sum + math.abs(field:get(x, y) - field:get(other_x, other_y)), count + 1
    end
  end
  for y = 0, SIDE - 1 do
    for x = 0, SIDE - 1 do
      add(x, y, x % SIZE > 0 and x - 1 or x, y)
      add(x, y, x, y % SIZE > 0 and y - 1 or y)
    end
  end
  return sum / count
end

local function figures_of(method)
  local shape = { method = method, tile_size = SIZE, colors = COLORS, flip = true }
  shape.draws_sides = true
  local sides = method:find("cut") and core.new_quilt(shape, { exemplar }):sampler(1, 1)
  shape.exemplar, shape.draws_sides = exemplar, nil
  local quilt, sums = tq.quilt.new(shape), { 0, 0, 0, 0, 0 }
  for seed = 1, SEEDS do
    local field = quilt:sample(0, 0, SIDE, SIDE, { seed = seed })
    local steps = tq.measure.steps(field, { tile_size = SIZE })
    local seam = sides
      and step_across_cuts(field, graph.from_sampler(sides, seed):sample(0, 0, SIDE, SIDE))
    for i, figure in ipairs {
      255 * (seam or steps.diagonal),
      255 * steps.mean,
      255 * steps.largest,
      tq.measure.flood(field),
      tq.measure.contrast(field),
    } do
      sums[i] = sums[i] + figure / SEEDS
    end
  end
  return number(sums[1], 2),
    number(sums[2], 2),
    number(sums[3], 1),
    number(sums[4], 1),
    number(sums[5], 3)
end

heading("Method", "Step across seams", "Mean step", "Largest step", "Flood, %", "Contrast")
local steps = tq.measure.steps(exemplar)
row(
  "the exemplar",
  "",
  number(255 * steps.mean, 2),
  number(255 * steps.largest, 1),
  number(tq.measure.flood(tq.heightmap.fill_voids(exemplar)), 1),
  number(tq.measure.contrast(exemplar), 3)
)
for _, method in ipairs(METHODS) do
  row("`" .. method .. "`", figures_of(method))
end

heading(
  "Method",
  "Set at 32 px, ms",
  "64 px",
  "128 px",
  "Set at 32 px, MB",
  "64 px",
  "128 px",
  "Placing a 64 px tile, µs"
)
for _, method in ipairs(METHODS) do
  local times, sizes = {}, {}
  for i, size in ipairs { 32, 64, 128 } do
    local given = { exemplar = exemplar, method = method, tile_size = size, colors = COLORS }
    times[i] = number(1e3 * bench.time(function()
      tq.quilt.new(given)
    end), 1)
    sizes[i] = number(tq.quilt.estimate(given).bytes / 1e6, 2)
  end
  local terrain =
    tq.terrain { exemplar = exemplar, method = method, tile_size = SIZE, colors = COLORS }
  local placing = bench.time(function()
    terrain:sample(0, 0, SIDE, SIDE)
  end)
  row(
    "`" .. method .. "`",
    table.concat(times, " | "),
    table.concat(sizes, " | "),
    number(1e6 * placing / TILES ^ 2, 1)
  )
end

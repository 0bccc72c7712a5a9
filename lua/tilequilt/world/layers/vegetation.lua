-- Scatter: trees, rocks and the like, by Poisson-disc sampling.
--
-- The kind with the largest radius goes first. The others keep their own radius from it.
local cell = require "tilequilt.world.cell"
local compat = require "tilequilt.util.compat"
local core = require "tilequilt.core"
local kinds = require "tilequilt.world.kinds"
local options = require "tilequilt.util.options"
local rect = require "tilequilt.world.rect"

local vegetation = {}

local STEPS, RIM = 64, 3 -- TQ_SCATTER_STEPS and TQ_SCATTER_RIM

-- stylua: ignore
vegetation.SCHEMA = options.join(kinds.SCHEMA, {
  { "radius", "number", default = 2, min = 0.5, max = 64, help = "the least distance between two, in cells" },
  { "density", "number|source|function", default = 1, min = 0, max = 1,
    help = "the share of the candidates to keep: 1 packs them as the radius allows" },
})

---@param kind tq.Kind
---@param x number
---@param y number
---@param variant integer
---@return { name: string, x: number, y: number }
function vegetation.new(kind, x, y, variant)
  return setmetatable({ name = kind.name, x = x, y = y }, kinds.appearance(kind, variant, 1, 1))
end

---Keeps a block's spots as numbers, and makes tables only of those that are asked for.
---@param block tq.Block
---@param kind tq.Kind
---@param spots integer[] x, y and variant, in steps from the corner of `origin`
---@param origin tq.Rect
local function put_spots(block, kind, spots, origin)
  local bundle = rect.grow(block, 0)
  local left, top = origin.x, origin.y
  function bundle.unpack(area, found)
    area = rect.intersection(area, bundle)
    local x0, y0 = (area.x - left) * STEPS, (area.y - top) * STEPS
    local x1, y1, count = x0 + area.width * STEPS, y0 + area.height * STEPS, #found
    for i = 1, #spots, 3 do
      local x, y = spots[i], spots[i + 1]
      if x >= x0 and x < x1 and y >= y0 and y < y1 then
        count = count + 1
        found[count] =
          vegetation.new(kind, left - 0.5 + x / STEPS, top - 0.5 + y / STEPS, spots[i + 2])
      end
    end
  end
  block:_put("scatter", bundle)
end

---@param ground tq.View
---@return tq.Grid
local function taken_cells(ground)
  local taken = ground:occupied()
  -- A tree just below a building would hide its front.
  for _, building in ipairs(ground.stack:objects(ground.level, "buildings", rect.grow(ground, 1))) do
    taken:fill(building.x - ground.x, building.y - ground.y, building.width, building.height + 1, 1)
  end
  return taken
end

---@param plan tq.Plan
---@return tq.Layer?
function vegetation.layer(plan)
  local order = {}
  for i, kind in ipairs(plan.scatter) do
    kind.what, kind.radius_steps =
      ('scatter "%s"'):format(kind.name), math.ceil(kind.radius * STEPS)
    kinds.prepare(kind, "scatter", plan)
    order[i] = kind
  end
  table.sort(order, function(a, b)
    return a.radius > b.radius or a.radius == b.radius and a.name < b.name
  end)
  -- Each kind must be final wherever it can affect the ones after it.
  local needed = 0
  for i = #order, 1, -1 do
    local radius = order[i].radius_steps / STEPS
    order[i].halo = math.ceil(needed + RIM * radius)
    needed = order[i].halo + radius
  end
  local padding = order[1] and order[1].halo + 1

  local function generate(block)
    local ground, placed = block:_around(padding), {}
    local regions, taken = ground:read("region"), taken_cells(ground)
    for _, kind in ipairs(order) do
      local window = block:_around(kind.halo)
      local density = cell.evaluate(window, kind.density, kind.seed)
      local spots = core.scatter(
        window.x,
        window.y,
        window.width,
        window.height,
        density,
        kind,
        regions,
        taken,
        placed
      )
      if spots[1] then
        put_spots(block, kind, spots, ground)
        compat.move(spots, 1, kind == order[#order] and 0 or #spots, #placed + 1, placed)
      end
    end
  end
  -- Shifted by half a block, a chunk and the sprites that reach into it need 4 blocks and not 9.
  return padding
    and {
      name = "vegetation",
      size = 32,
      shift = 16,
      padding = padding,
      overhang = 0,
      writes = { "scatter" },
      generate = generate,
    }
end

return vegetation

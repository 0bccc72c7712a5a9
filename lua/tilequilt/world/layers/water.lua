-- Rivers and lakes. One layer drains a coarse lattice of nodes; the next cuts the cells.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local rect = require "tilequilt.world.rect"
local view = require "tilequilt.world.view"

local water = {}

-- stylua: ignore
water.SCHEMA = {
  { "region", "string", required = true, help = "the region of rivers and lakes" },
  { "sea", "string|list", help = "the regions where rivers end; the impassable ones unless given" },
  { "banks", "string", help = "a region for the cells beside a river" },
  { "catchment", "integer", default = 700, min = 1, max = 1e9,
    help = "how many cells of land must drain into a spring; less gives more rivers" },
  { "max_width", "number", default = 4, min = 1, max = 16, help = "in cells" },
  { "max_length", "integer", default = 256, min = 16, max = 4096,
    help = "land farther than this from the sea or a basin feeds no river" },
  { "valley", "number", default = 4, min = 0, max = 32,
    help = "the width of each slope, in cells" },
  { "lake_radius", "integer", default = 14, min = 2, max = 64, help = "the most, in cells" },
}

-- The lattice has this many steps along the longest river, and a block this many nodes a side.
local STEPS, NODES = 16, 32

---@class tq.Reach: tq.Rect The river from one node to the next.
---@field points tq.Field one row per cell: x, y, radius and level
---@field origin_x integer
---@field origin_y integer

---@param plan tq.Plan
---@return table settings as the core takes them
local function settings_of(plan)
  local given = plan.rivers
  if not plan.height then
    errors.raise('"rivers" need a "height" to run down')
  end
  local spacing = math.max(math.ceil(given.max_length / STEPS), 8)
  return {
    seed = plan:seed_for("rivers"),
    spacing = spacing,
    max_steps = math.ceil(given.max_length / spacing),
    threshold = math.max(math.floor(given.catchment / (spacing * spacing) + 0.5), 1),
    max_width = given.max_width,
    valley = given.valley,
    lake_radius = given.lake_radius,
    region = plan:region_number(given.region, 'rivers: "region"'),
    bank_region = given.banks and plan:region_number(given.banks, 'rivers: "banks"') or 0,
    sea = given.sea and plan:region_set(given.sea, 'rivers: "sea"')
      or plan.passable:gsub(".", { ["0"] = "1", ["1"] = "0" }),
  }
end

---@param block tq.Block
---@param settings table
---@param x integer
---@param y integer
---@param flow integer
local function add_lake(block, settings, x, y, flow)
  local lake = rect.grow(rect.new(x, y, 1, 1), settings.lake_radius + 1)
  block:_defer("lakes", lake, function()
    local area = 12 + math.floor(flow * settings.spacing * settings.spacing / 24)
    lake.cells = core.flood_lake(block:_view(lake):read("height"), math.min(area, 1e6))
    return { lake }
  end)
end

---@param plan tq.Plan
---@param settings table
---@return tq.Layer
local function drainage_layer(plan, settings)
  local spacing = settings.spacing
  local rim = 2 * settings.max_steps + 6 -- TQ_FLOW_RIM
  local sides = math.ceil(settings.max_width / 2 + math.max(settings.valley, 1))
  local function generate(block)
    local column, row = math.floor(block.x / spacing) - rim, math.floor(block.y / spacing) - rim
    local x, y = column * spacing, row * spacing
    local xs, ys = core.river_nodes(settings.seed, column, row, NODES + 2 * rim, spacing)
    local heights, regions = plan.survey(view.scattered(block._stack, x, y, xs, ys))
    block._stack:breathe()
    for _, node in ipairs(core.drain_nodes(xs, ys, heights, regions, settings, column, row)) do
      block._stack:breathe()
      local from = rect.new(x + node.x, y + node.y, 1, 1)
      if node.basin then
        add_lake(block, settings, from.x, from.y, node.flow)
      end
      if node.points then
        local course = rect.new(from.x + node.left, from.y + node.top, node.width, node.height)
        local reach = rect.grow(course, sides)
        reach.points, reach.origin_x, reach.origin_y = node.points, from.x, from.y
        block:_put("rivers", reach)
      end
    end
  end
  return {
    name = "drainage",
    size = NODES * spacing,
    padding = math.max(3 * spacing + sides, spacing + settings.lake_radius + 1),
    writes = { "rivers", "lakes" },
    generate = generate,
  }
end

---@param settings table
---@return tq.Layer
local function water_layer(settings)
  local function generate(block)
    local own, rivers = block:_around(0), {}
    for i, reach in ipairs(own:objects("rivers")) do
      rivers[3 * i - 2] = reach.points
      rivers[3 * i - 1], rivers[3 * i] = reach.origin_x - block.x, reach.origin_y - block.y
    end
    if rivers[1] then
      core.carve_rivers(block:write("height"), block:write("region"), rivers, settings)
    end
    for _, lake in ipairs(own:objects("lakes")) do
      local x, y = lake.x - block.x, lake.y - block.y
      core.paint_cells(block:write("region"), lake.cells, settings.region, x, y, 0)
    end
  end
  return {
    name = "water",
    size = 32, merges = true,
    padding = 0,
    writes = { "height", "region" },
    generate = generate,
  }
end

---@param plan tq.Plan
---@return tq.Layer ...
function water.layers(plan)
  if plan.rivers then
    local settings = settings_of(plan)
    return drainage_layer(plan, settings), water_layer(settings)
  end
end

return water

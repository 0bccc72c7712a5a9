-- The bottom layer: heights, and the region of each cell.
local cell = require "tilequilt.world.cell"
local check_condition = require "tilequilt.world.condition"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local graph = require "tilequilt.source.graph"
local program = require "tilequilt.source.program"

local earth = {}

-- stylua: ignore
earth.REGION_SCHEMA = {
  { "name", "string", required = true, help = "how the recipe and the game refer to it" },
  { "where", "source|function|boolean",
    help = "a condition, or a function of x, y and the cell; false if only other layers place it" },
  { "passable", "boolean", default = true, help = "whether roads and walkers may cross it" },
  { "road_cost", "number", default = 1, min = 0.01, max = 1e6, help = "what a road pays per cell" },
}

---The last region that can match takes the rest, so it must have no condition and the others one.
---@param regions table[]
---@return integer
local function find_fallback(regions)
  local fallback
  for i, region in ipairs(regions) do
    if fallback and region.where ~= false then
      local message = 'region "%s" needs "where": it takes every cell, and leaves none for "%s"'
      errors.raise(message, regions[fallback].name, region.name)
    end
    fallback = (region.where == nil or region.where == true) and i or fallback
  end
  local last = regions[#regions].name
  return fallback or errors.raise('region "%s": remove "where", so that it takes the rest', last)
end

---The function that decides the natural land at any cells.
---@param plan tq.Plan
---@return fun(view: tq.View): tq.Field, tq.Grid
function earth.survey(plan)
  local fallback = find_fallback(plan.regions)
  -- One graph gives each cell's first match among the sources. Functions are asked afterward.
  local first_match, asking = graph.operand(fallback, "a region"), {}
  for i = fallback - 1, 1, -1 do
    local where = plan.regions[i].where
    if type(where) == "function" then
      table.insert(asking, 1, i)
    elseif where then
      check_condition(where, ('region "%s"'):format(plan.regions[i].name))
      first_match = where:select(i, first_match)
    end
  end
  local evaluate =
    program.compile({ graph.operand(plan.height or 0, "height"), first_match }, plan.seed)
  return function(view)
    local heights, matches = evaluate(view.x, view.y, view.width, view.height, view.dx, view.dy)
    local regions = core.to_cells(matches)
    for _, i in ipairs(asking) do
      local region = plan.regions[i]
      local condition = cell.ask(view, region.where, plan:seed_for("region", region.name), heights)
      core.paint_cells(regions, condition, i, 0, 0, i)
    end
    return heights, regions
  end
end

---@param plan tq.Plan
---@return tq.Layer
function earth.layer(plan)
  return {
    name = "earth",
    size = 32,
    merges = true,
    padding = 0,
    writes = { "height", "region" },
    generate = function(block)
      local heights, regions = plan.survey(block:_around(0))
      block._output.height, block._output.region = heights, regions
    end,
  }
end

return earth

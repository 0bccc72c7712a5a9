-- Lays roads one after another within a view. Each sees those before it, and tends to join them.
local cell = require "tilequilt.world.cell"
local core = require "tilequilt.core"
local rect = require "tilequilt.world.rect"

local router = {}

-- Streets up to this long keep to right angles, which suit the houses beside them.
local SHORT = 16

---@class tq.Road: tq.Rect
---@field course tq.Grid one row per cell: x, y, and 1 on a bridge
---@field origin_x integer what the course counts from
---@field origin_y integer
---@field surface integer

---@class tq.Router
---@field view tq.View
---@field roads tq.Grid positive on a road
---@field laid tq.Road[]
---@field private costs tq.Field
---@field private rules tq.RoadRules
---@field private search table
local Router = {}
Router.__index = Router

---@param view tq.View starting on an even column and row
---@param rules tq.RoadRules
---@return tq.Router
function router.new(view, rules)
  local costs = view:sample(rules.ground)
  local factors = rules.cost and cell.evaluate(view, rules.cost, rules.seed)
  core.price_roads(costs, view:read("region"), rules.region_costs, factors)
  local self = setmetatable(
    { view = view, costs = view:cover(costs, math.huge), rules = rules, laid = {} },
    Router
  )
  self.roads = core.new_raster("grid", view.width, view.height)
  for _, road in ipairs(view:objects("roads")) do
    view:lay(road, self.roads, costs)
  end
  self.search = {
    heights = view.stack.plan.height and view:read("height"),
    slope_cost = rules.slope_cost,
    max_slope = rules.max_slope,
    turn_cost = rules.turn_cost,
    max_span = rules.max_span,
    estimate = rules.estimate,
  }
  return self
end

---Lays the best road within a corridor, to a cell or to any cell that is positive in a grid.
---@param corridor tq.Rect
---@param from tq.Rect
---@param to tq.Rect|tq.Grid
---@param surface integer
---@return boolean found
function Router:connect(corridor, from, to, surface)
  local view = self.view
  local x, y, is_cell = view.x, view.y, type(to) == "table"
  self.search.moves = is_cell and rect.distance(from, to) > SHORT and self.rules.long_moves
    or self.rules.moves
  local course, left, top, width, height = core.find_road(
    self.costs,
    self.search,
    corridor.x - x,
    corridor.y - y,
    corridor.width,
    corridor.height,
    from.x - x,
    from.y - y,
    is_cell and to.x - x or to,
    is_cell and to.y - y or nil
  )
  if course then
    local road = rect.new(x + left, y + top, width, height)
    road.course, road.origin_x, road.origin_y, road.surface = course, x, y, surface
    view:lay(road, self.roads, self.costs)
    self.laid[#self.laid + 1] = road
  end
  view.stack:breathe()
  return course ~= nil
end

---Marks a cell, and all the roads joined to it, in a grid of the view's size.
---@param from { x: integer, y: integer }
---@param network tq.Grid
function Router:spread(from, network)
  core.reach_roads(
    self.roads,
    self.rules.moves,
    from.x - self.view.x,
    from.y - self.view.y,
    network
  )
end

return router

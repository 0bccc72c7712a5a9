-- Roads. Trunk roads join neighboring villages, or neighboring doors in a world without villages.
-- Lanes then join each remaining door to them.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local look = require "tilequilt.map.look"
local noise = require "tilequilt.source.noise"
local options = require "tilequilt.util.options"
local plans = require "tilequilt.world.plan"
local rect = require "tilequilt.world.rect"
local router = require "tilequilt.world.router"
local view = require "tilequilt.world.view"

local roads = {}

-- stylua: ignore
local BRIDGE_SCHEMA = options.join(look.OVERLAY_SCHEMA, {
  { "over", "string|list", required = true,
    help = "the impassable regions that a bridge may cross" },
  { "cost", "number", default = 6, min = 0.01, max = 1e6,
    help = "what a road pays per cell of bridge" },
  { "max_length", "integer", default = 5, min = 1, max = 64, help = "in cells" },
})

-- stylua: ignore
roads.SCHEMA = options.join(look.OVERLAY_SCHEMA, {
  { "lanes", "table", fields = look.OVERLAY_SCHEMA,
    help = "how lanes look, if not like the roads" },
  { "tileset", "tileset",
    help = 'finished tiles: "road", and "lane" and "bridge" if those are used' },
  { "bridges", "table", fields = BRIDGE_SCHEMA, help = "lets roads cross narrow water" },
  { "cost", "source|function", help = "multiplies the cost of each cell; math.huge blocks it" },
  { "slope_cost", "number", default = 20, min = 0, max = 1e9,
    help = "what a road pays per unit of height" },
  { "max_slope", "number", min = 0, help = "the steepest step in height that a road may take" },
  { "turn_cost", "number", default = 0.8, min = 0, max = 1e6, help = "what a road pays per bend" },
  { "diagonal", "boolean", default = true,
    help = "lets long roads run diagonally, as stairs of cells" },
  { "wander", "number", default = 0.5, min = 0, max = 0.9,
    help = "how much noise bends the roads" },
  { "max_length", "integer", min = 4, max = 512,
    help = "the farthest apart that two places are joined: 48, or 1.6 times the villages' "
      .. "spacing" },
})

local MOVES = { hex_pointy = "hex_rows", hex_flat = "hex_columns", triangle = "hex_rows" }

-- How far a road may stray from the box around its ends, and a lane from its door.
local DETOUR, LANE_REACH = 12, 24

---@class tq.RoadRules
---@field ground tq.Source what bends the roads; a factor on each cell's cost
---@field cost tq.Varying?
---@field region_costs tq.Field

---@param plan tq.Plan
---@return tq.RoadRules
function roads.rules(plan)
  local given, bridges = plan.roads, plan.roads.bridges
  local spanned = bridges and plan:region_set(bridges.over, 'roads: "bridges": "over"') or ""
  local region_costs = core.new_raster("field", #plan.regions, 1)
  for i, region in ipairs(plan.regions) do
    if region.passable and plans.has(spanned, i) then
      errors.raise('roads: "bridges": "over" names "%s", which needs passable = false', region.name)
    end
    local impassable_cost = plans.has(spanned, i) and -bridges.cost or math.huge
    region_costs:set(i - 1, 0, region.passable and region.road_cost or impassable_cost)
  end
  return {
    seed = plan:seed_for("roads"),
    ground = 1 + given.wander * noise.new { frequency = 0.07, seed = "roads" },
    cost = given.cost,
    region_costs = region_costs,
    moves = MOVES[plan.grid] or "4",
    long_moves = MOVES[plan.grid] or given.diagonal and "8" or "4",
    slope_cost = given.slope_cost,
    max_slope = given.max_slope or math.huge,
    turn_cost = given.turn_cost,
    max_span = bridges and bridges.max_length or 0,
    estimate = 1, -- what plain ground costs: well above a road, which keeps searches small
  }
end

---The surfaces of the road overlay, in the order of view.LANE, ROAD and BRIDGE.
---@param given table the checked `roads` of a recipe
---@return table[]
function roads.surfaces(given)
  local function surface(name, settings)
    local copy = { name = name }
    for _, spec in ipairs(look.OVERLAY_SCHEMA) do
      copy[spec[1]] = settings[spec[1]]
    end
    return copy
  end
  local lane, road =
    surface(given.lanes and "lane" or "road", given.lanes or given), surface("road", given)
  return { lane, road, given.bridges and surface("bridge", given.bridges) }
end

---@param place { x: integer, y: integer }
---@return tq.Rect
local function cell_of(place)
  return rect.new(place.x, place.y, 1, 1)
end

---The bounds for a router. They start on an even cell, so that hexagons stagger as in the world.
---@param area tq.Rect
---@return tq.Rect
local function aligned(area)
  local dx, dy = area.x % 2, area.y % 2
  return rect.new(area.x - dx, area.y - dy, area.width + dx, area.height + dy)
end

---@param a { order: number, index: integer }
---@param b { order: number, index: integer }
---@return boolean
local function by_order(a, b)
  return a.order < b.order or a.order == b.order and a.index < b.index
end

---@param block tq.Block
---@param channel string
---@param reach integer
---@return table[] links the shortest first
---@return tq.Rect? bounds
local function find_links(block, channel, reach)
  local places, flat = {}, {}
  for i, object in ipairs(block:_around(block._layer.padding):objects(channel)) do
    places[i] = cell_of(object.door or object)
    flat[2 * i - 1], flat[2 * i] = places[i].x - block.x, places[i].y - block.y
  end
  local links, bounds = {}, nil
  local ends = core.link_places(flat, 0, 0, block.width, block.height, reach)
  for i = 1, #ends, 2 do
    local from, to = places[ends[i] + 1], places[ends[i + 1] + 1]
    local corridor = rect.grow(rect.union(from, to), DETOUR)
    links[#links + 1] =
      { from = from, to = to, corridor = corridor, order = rect.distance(from, to), index = i }
    bounds = rect.union(bounds, aligned(corridor))
  end
  table.sort(links, by_order)
  return links, bounds
end

---A road belongs to the block that holds its midpoint. Blocks take turns like the squares of a
---checkerboard, so that the second half can join the roads of the first.
---@param plan tq.Plan
---@param rules tq.RoadRules
---@return tq.Layer ...
function roads.trunk_layers(plan, rules)
  local size = plan.villages and plan.villages.spacing or 64
  local reach = plan.roads.max_length or plan.villages and math.floor(1.6 * size) or 48
  local overhang = math.ceil(reach / 2) + DETOUR + 2
  local function layer(turn)
    local function generate(block)
      if (block.x + block.y) / size % 2 ~= turn then
        return
      end
      local links, bounds = find_links(block, plan.villages and "villages" or "buildings", reach)
      if bounds then
        block:_defer("roads", bounds, function()
          local laying = router.new(block:_view(bounds), rules)
          for _, link in ipairs(links) do
            laying:connect(link.corridor, link.from, link.to, view.ROAD)
          end
          return laying.laid
        end)
      end
    end
    -- A place that is closer to both ends lies within 0.87 lengths of the midpoint.
    local padding = math.max(math.ceil(0.87 * reach), overhang)
    return {
      name = "trunk roads",
      size = size,
      padding = padding,
      overhang = overhang,
      writes = { "roads" },
      generate = generate,
    }
  end
  return layer(0), layer(1)
end

---Joins doors to the roads that lead to a village's center, the nearest door first.
---@param around tq.View
---@param rules tq.RoadRules
---@param village table
---@return tq.Road[] lanes
---@return tq.Rect[] cut_off the doors that no lane reaches
local function lay_village(around, rules, village)
  local doors, cut_off = {}, {}
  for i, building in ipairs(around:objects("buildings")) do
    if building.village and building.village.x == village.x and building.village.y == village.y then
      local door = cell_of(building.door)
      door.order, door.index = rect.distance(door, village), i
      doors[#doors + 1] = door
    end
  end
  if not doors[1] then
    return {}, {}
  end
  table.sort(doors, by_order)
  local laying, network =
    router.new(around, rules), core.new_raster("grid", around.width, around.height)
  laying:spread(village, network)
  for _, door in ipairs(doors) do
    if laying:connect(around, door, network, view.LANE) then
      laying:spread(door, network)
    else
      cut_off[#cut_off + 1] = door
    end
  end
  return laying.laid, cut_off
end

---@param plan tq.Plan
---@param rules tq.RoadRules
---@param reach integer of the largest building
---@return tq.Layer
local function village_lanes(plan, rules, reach)
  local margin = reach + 4
  local function generate(block)
    for _, village in ipairs(block:_around(0):objects("villages")) do
      local bounds, lanes, cut_off = aligned(rect.grow(village, village.radius + margin)), nil, nil
      local function lay()
        if not lanes then
          lanes, cut_off = lay_village(block:_view(bounds), rules, village)
        end
        return lanes
      end
      block:_defer("roads", bounds, lay)
      block:_defer("cut off", bounds, function()
        return lay() and cut_off
      end)
    end
  end
  local settings = plan.villages
  return {
    name = "lanes",
    size = settings.spacing,
    padding = settings.max_radius + margin + 1,
    writes = { "roads", "cut off" },
    generate = generate,
  }
end

---Joins each door outside the villages to the nearest road.
---@param rules tq.RoadRules
---@param reach integer of the largest building
---@return tq.Layer
local function outlying_lanes(rules, reach)
  local function generate(block)
    local doors, bounds = {}, nil
    for _, building in ipairs(block:_around(0):objects("buildings")) do
      local door = cell_of(building.door)
      if not building.village and rect.contains(block, building.x, building.y) then
        local around = block:_around(reach)
        if around:roads():get(door.x - around.x, door.y - around.y) == 0 then
          doors[#doors + 1], bounds = door, rect.union(bounds, aligned(rect.grow(door, LANE_REACH)))
        end
      end
    end
    if bounds then
      block:_defer("roads", bounds, function()
        local laying = router.new(block:_view(bounds), rules)
        for _, door in ipairs(doors) do
          laying:connect(rect.grow(door, LANE_REACH), door, laying.roads, view.LANE)
        end
        return laying.laid
      end)
    end
  end
  return {
    name = "outlying lanes",
    size = 32,
    padding = reach + LANE_REACH + 1,
    writes = { "roads" },
    generate = generate,
  }
end

---@param plan tq.Plan
---@param rules tq.RoadRules
---@return tq.Layer[]
function roads.lane_layers(plan, rules)
  local reach, any_outside = 0, false
  for _, kind in ipairs(plan.buildings) do
    reach, any_outside = math.max(reach, kind.reach), any_outside or kind.within ~= "villages"
  end
  local layers = { plan.villages and village_lanes(plan, rules, reach) }
  layers[#layers + 1] = any_outside and outlying_lanes(rules, reach) or nil
  return layers
end

return roads

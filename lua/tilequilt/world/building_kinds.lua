-- The `buildings` of a recipe: their options, checked and resolved.
local errors = require "tilequilt.util.errors"
local kinds = require "tilequilt.world.kinds"
local options = require "tilequilt.util.options"
local plans = require "tilequilt.world.plan"
local sorted_keys = require "tilequilt.util.sorted_keys"

local building_kinds = {}

local MAX_SIDE, MAX_DISTANCE = 64, 256

-- stylua: ignore
building_kinds.SCHEMA = options.join(kinds.SCHEMA, {
  { "size", "integer|list", default = { 2, 2 },
    help = "{ width, height } in cells, where each may be { least, most }; or one for both" },
  { "density", "number|source|function", min = 0, max = 1,
    help = "the chance that a cell is proposed as a site: 0.3 in villages, else 0.005, unless "
      .. "given" },
  { "weight", "number", default = 1, min = 1e-6, max = 1e6,
    help = "how much likelier it is to win a contested place than a kind of weight 1" },
  { "spacing", "integer", default = 1, min = 0, max = MAX_DISTANCE,
    help = "the fewest free cells between it and any other building, along x or y" },
  { "within", "string", choices = { "villages", "wilderness", "anywhere" },
    help = "where it may stand; in the villages if the world has any" },
  { "max_slope", "number", min = 0,
    help = "the steepest step in height on or beside the footprint" },
  { "distance", "table",
    help = '{ NAME = { min =, max = } } for a region, "road", "village", an earlier kind or its '
      .. 'own' },
  { "rule", "function", help = "gets a site, and returns whether to build there" },
  { "padding", "integer", default = 16, min = 0, max = MAX_DISTANCE,
    help = "how far site:distance_to looks" },
  { "door", "string", default = "south", choices = { "south", "north", "east", "west" },
    help = "the side that the door is on" },
  { "level_ground", "boolean", default = false, help = "flatten the ground under it" },
})

-- stylua: ignore
local LIMIT_SCHEMA = {
  { "min", "number", min = 0, max = MAX_DISTANCE, help = "the least distance, in cells" },
  { "max", "number", min = 0, max = MAX_DISTANCE, help = "the greatest distance, in cells" },
}

---@class tq.BuildingKind: tq.Kind
---@field tier integer kinds of one tier compete; each tier sees the finished ones below
---@field reach integer how far a footprint and its door reach beyond the cell proposed
---@field own_spacing integer between two of this kind
---@field doorsteps string the regions that a door may open onto
---@field limits { name: string, min: number, max: number?, verdict: integer }[]
---@field sight integer how far the limits look
---@field verdicts string[] why a site fails: TqVerdict, then the rule, then the limits
---@field number integer its position in the recipe
---@field sees table<string, string> what `distance_to` finds, with the list that it is in
---@field seen string[] the same names
---@field unseen table<string, string> names that it does not find, with the remedy

---@param kind tq.BuildingKind
---@param plan tq.Plan
---@param earlier table<string, tq.BuildingKind>
local function list_visible(kind, plan, earlier)
  kind.sees, kind.seen, kind.unseen = {}, {}, {}
  local function offer(name, list, remedy)
    if not kind.sees[name] then
      kind.sees[name], kind.unseen[name] = not remedy and list or nil, remedy
      kind.seen[#kind.seen + 1] = not remedy and name or nil
    end
  end
  for _, name in ipairs(plan.region_names) do
    offer(name, "region")
  end
  for _, other in ipairs(plan.buildings) do
    local named = kind.distance[other.name] and earlier[other.name]
    offer(
      other.name,
      "buildings",
      not named and ': list that kind first, and name it under "distance"' or nil
    )
  end
  offer("village", "villages", not plan.villages and ': the world has no "villages"' or nil)
  offer(
    "road",
    "roads",
    not (plan.villages and plan.roads)
        and ': roads come before buildings only in a world with "roads" and "villages"'
      or nil
  )
end

---@param kind tq.BuildingKind
---@param name string
---@param earlier table<string, tq.BuildingKind>
local function add_limit(kind, name, earlier)
  local what = ('%s: "distance" to "%s"'):format(kind.what, name)
  local limit = options.check(LIMIT_SCHEMA, kind.distance[name], what)
  if name == kind.name and not kind.sees[name] then
    options.forbid(limit, { "max" }, what, "between two of one kind")
    kind.own_spacing = math.max(kind.spacing, math.ceil(limit.min or 0) - 1)
    return
  elseif not kind.sees[name] then
    errors.raise(
      "%s cannot be measured%s",
      what,
      kind.unseen[name] or errors.suggest(name, kind.seen)
    )
  elseif kind.sees[name] == "buildings" then
    kind.tier = math.max(kind.tier, earlier[name].tier + 1)
  end
  if (limit.min or 0) > (limit.max or math.huge) then
    errors.raise('%s: "min" is above "max"', what)
  end
  table.insert(kind.verdicts, "distance to " .. name)
  table.insert(
    kind.limits,
    { name = name, min = limit.min or 0, max = limit.max, verdict = #kind.verdicts }
  )
  kind.sight = math.max(kind.sight, math.ceil(limit.max or limit.min or 0))
end

---@param kind table
---@param plan tq.Plan
---@param earlier table<string, tq.BuildingKind>
local function prepare(kind, plan, earlier)
  kind.what = ('building "%s"'):format(kind.name)
  local size = type(kind.size) == "table" and kind.size or { kind.size, kind.size }
  options.value({ type = "list", min = 2, max = 2 }, size, kind.what .. ': "size"')
  kind.min_width, kind.max_width =
    plans.range(size[1], MAX_SIDE, kind.what .. ': the width in "size"')
  kind.min_height, kind.max_height =
    plans.range(size[2], MAX_SIDE, kind.what .. ': the height in "size"')
  kind.reach = math.max(kind.max_width, kind.max_height)
  kinds.prepare(kind, "building", plan)
  kind.doorsteps = kind.allowed:gsub("()0", function(region)
    return plan.passable:sub(region, region)
  end)
  if not plan.villages then
    options.forbid(kind, { "within" }, kind.what, 'in a world without "villages"')
  end
  kind.within = kind.within or plan.villages and "villages" or "anywhere"
  kind.density = kind.density or kind.within == "villages" and 0.3 or 0.005
  kind.tier, kind.own_spacing, kind.limits, kind.distance = 1, kind.spacing, {}, kind.distance or {}
  kind.sight, kind.verdicts = 0, { "on", "door", "occupied", "max_slope", "rule" }
  list_visible(kind, plan, earlier)
  for name in pairs(kind.distance) do
    options.value("string", name, kind.what .. ': a key of "distance"')
  end
  for _, name in ipairs(sorted_keys(kind.distance)) do
    add_limit(kind, name, earlier)
  end
end

---Completes the plan's kinds of building, and returns them tier by tier.
---@param plan tq.Plan
---@return tq.Tier[]
function building_kinds.prepare(plan)
  local tiers, earlier = {}, {}
  for number, kind in ipairs(plan.buildings) do
    kind.number = number
    prepare(kind, plan, earlier)
    earlier[kind.name] = kind
    tiers[kind.tier] = tiers[kind.tier] or {}
    table.insert(tiers[kind.tier], kind)
  end
  return tiers
end

return building_kinds

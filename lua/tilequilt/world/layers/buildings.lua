-- Buildings. One layer proposes and judges sites; the next lets them compete for room.
local cell = require "tilequilt.world.cell"
local core = require "tilequilt.core"
local kinds = require "tilequilt.world.kinds"
local plans = require "tilequilt.world.plan"
local rect = require "tilequilt.world.rect"
local site = require "tilequilt.world.site"

local buildings = {}

local ROUNDS = 3
local OPEN, WON = 0, 1 -- TqClaimState

---@class tq.Building: tq.Rect
---@field name string
---@field door { x: integer, y: integer } the cell in front of the door
---@field village { x: integer, y: integer }? the center of the one that it belongs to
---@field reachable boolean? on a map: whether a road leads to its door

---@param kind tq.BuildingKind
---@param footprint tq.Rect
---@param variant integer
---@return tq.Building
function buildings.new(kind, footprint, variant)
  local building = rect.grow(footprint, 0)
  building.name, building.door = kind.name, site.door(footprint, kind.door)
  return setmetatable(building, kinds.appearance(kind, variant, building.width, building.height))
end

---@param villages table[]
---@param x integer
---@param y integer
---@return table? village the one that the cell lies deepest in
local function village_at(villages, x, y)
  local best, least = nil, 1
  for _, village in ipairs(villages) do
    local dx, dy, radius = x - village.x, y - village.y, village.radius
    if (dx * dx + dy * dy) / (radius * radius) < least then
      best, least = village, (dx * dx + dy * dy) / (radius * radius)
    end
  end
  return best and { x = best.x, y = best.y, radius = best.radius }
end

---Reports every site of a kind in a block, with the reason why it fails, if it does.
---@param block tq.Block
---@param kind tq.BuildingKind
---@param report fun(footprint: tq.Rect, reason: string?, priority: integer, variant: integer, village: table?)
function buildings.survey(block, kind, report)
  local settings, discs = block._stack.plan.villages, {}
  local villages = settings and block:_around(settings.max_radius):objects("villages") or {}
  for i, village in ipairs(kind.within ~= "anywhere" and villages or {}) do
    discs[3 * i - 2], discs[3 * i - 1] = village.x - block.x, village.y - block.y
    discs[3 * i] = village.radius
  end
  if kind.within == "villages" and not discs[1] then
    return
  end
  local density = cell.evaluate(block:_around(0), kind.density, kind.seed)
  local found = core.propose_sites(
    block.x,
    block.y,
    block.width,
    block.height,
    density,
    kind,
    discs,
    kind.within ~= "villages"
  )
  for i = 1, #found, 6 do
    local footprint =
      rect.new(block.x + found[i], block.y + found[i + 1], found[i + 2], found[i + 3])
    local proposal = rect.grow(footprint, 0) -- a rule may scribble on it
    proposal.village = village_at(villages, footprint.x, footprint.y)
    local reason = site.judge(block, kind, proposal)
    report(
      footprint,
      reason,
      found[i + 4],
      found[i + 5],
      not reason and village_at(villages, footprint.x, footprint.y) or nil
    )
  end
end

---@param plan tq.Plan
---@param tier tq.BuildingKind[]
---@param channel string
---@return tq.Layer
local function sites_layer(plan, tier, channel)
  local padding, overhang = plan.villages and plan.villages.max_radius or 0, 0
  for _, kind in ipairs(tier) do
    overhang = math.max(overhang, kind.reach)
    padding = math.max(padding, kind.reach + kind.padding)
    for _, limit in ipairs(kind.limits) do
      padding = math.max(padding, kind.reach + limit.within)
    end
  end
  local function generate(block)
    for _, kind in ipairs(tier) do
      buildings.survey(block, kind, function(footprint, reason, priority, variant, village)
        if not reason then
          footprint.kind, footprint.priority = kind, priority
          footprint.variant, footprint.village = variant, village
          block:_put(channel, footprint)
        end
      end)
    end
  end
  return {
    name = channel,
    size = 32,
    padding = padding,
    overhang = overhang,
    writes = { channel },
    generate = generate,
  }
end

---@param plan tq.Plan
---@param tier tq.BuildingKind[]
---@param sites tq.Layer
---@return tq.Layer
local function buildings_layer(plan, tier, sites)
  local numbers, step, widest = plans.index_by_name(plan.buildings, "buildings"), 0, 0
  for _, kind in ipairs(tier) do
    step = math.max(step, sites.overhang + kind.own_spacing)
  end
  for _, kind in ipairs(plan.buildings) do
    widest = math.max(widest, kind.spacing)
  end
  local halo = (2 * ROUNDS - 1) * step -- see compete.h
  local padding = halo + 2 * sites.overhang + widest

  local function generate(block)
    if #block:_around(0):objects(sites.name) == 0 then
      return
    end
    local claims, count = {}, 0
    local function claim(footprint, kind, priority, state)
      claims[count + 1], claims[count + 2] = footprint.x - block.x, footprint.y - block.y
      claims[count + 3], claims[count + 4] = footprint.width, footprint.height
      claims[count + 5], claims[count + 6] = kind.spacing, kind.own_spacing
      claims[count + 7], claims[count + 8], claims[count + 9] = numbers[kind.name], priority, state
      count = count + 9
    end
    local rivals = block:_around(halo):objects(sites.name)
    for _, rival in ipairs(rivals) do
      claim(rival, rival.kind, rival.priority, OPEN)
    end
    for _, standing in ipairs(block:_around(padding):objects("buildings")) do
      claim(standing, plan.buildings[numbers[standing.name]], 0, WON)
    end
    local won = core.compete(claims, ROUNDS)
    for i, rival in ipairs(rivals) do
      if won[i] and rect.contains(block, rival.x, rival.y) then
        local building = buildings.new(rival.kind, rival, rival.variant)
        building.village = rival.village and { x = rival.village.x, y = rival.village.y }
        block:_put("buildings", building)
      end
    end
  end
  return {
    name = "buildings",
    size = 32,
    padding = padding,
    overhang = sites.overhang,
    writes = { "buildings" },
    generate = generate,
  }
end

---@param plan tq.Plan
---@param tiers tq.BuildingKind[][]
---@return tq.Layer[]
function buildings.layers(plan, tiers)
  local layers = {}
  for i, tier in ipairs(tiers) do
    local sites = sites_layer(plan, tier, "sites " .. i)
    layers[2 * i - 1], layers[2 * i] = sites, buildings_layer(plan, tier, sites)
    for _, kind in ipairs(tier) do
      kind.layer = sites
    end
  end
  return layers
end

return buildings

-- Lets the sites of one tier compete for room. The winners are the buildings.
local core = require "tilequilt.core"
local kinds = require "tilequilt.world.kinds"
local rect = require "tilequilt.world.rect"
local site = require "tilequilt.world.site"
local sites = require "tilequilt.world.layers.sites"

local buildings = {}

local ROUNDS = 3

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

---The sites that can affect a block's: those within a few conflicts of them (see compete.h). The
---search ends at the first gap, which is usually the edge of a village.
---@param block tq.Block
---@param channel string
---@param step integer how far one conflict reaches
---@return tq.Proposals[] rivals
---@return tq.Rect? bounds
local function find_rivals(block, channel, step)
  local rivals, limit = block:_around(0):objects(channel), rect.grow(block, (2 * ROUNDS - 1) * step)
  local bounds, count = nil, 0
  while #rivals > count do
    count, bounds = #rivals, nil
    for _, rival in ipairs(rivals) do
      bounds = rect.union(bounds, rival)
    end
    bounds = rect.intersection(rect.grow(bounds, step), limit)
    rivals = block:_view(bounds):objects(channel)
  end
  return rivals, bounds
end

---@param plan tq.Plan
---@param tier tq.BuildingKind[]
---@param proposing tq.Layer
---@return tq.Layer
local function buildings_layer(plan, tier, proposing)
  local reach, step, clearance = proposing.overhang, 0, 0
  for _, kind in ipairs(tier) do
    step = math.max(step, reach + kind.own_spacing)
  end
  for _, kind in ipairs(plan.buildings) do
    clearance = math.max(clearance, reach + kind.spacing)
  end

  local function generate(block)
    local rivals, bounds = find_rivals(block, proposing.name, step)
    if not bounds then
      return
    end
    for _, standing in ipairs(block:_view(rect.grow(bounds, clearance)):objects("buildings")) do
      local obstacle = rect.grow(standing, 0)
      obstacle.kind = plan.kinds[plan.kind_numbers[standing.name]]
      obstacle.origin_x, obstacle.origin_y = standing.x, standing.y
      rivals[#rivals + 1] = obstacle
    end
    local won = core.settle_sites(rivals, block.x, block.y, block.width, block.height, ROUNDS)
    for i = 1, #won, 6 do
      local footprint = rect.new(block.x + won[i], block.y + won[i + 1], won[i + 2], won[i + 3])
      local building = buildings.new(plan.buildings[won[i + 4]], footprint, won[i + 5])
      local village = site.village(block, building.x, building.y)
      building.village = village and { x = village.x, y = village.y }
      block:_put("buildings", building)
    end
  end
  local padding = math.max((2 * ROUNDS - 1) * step + clearance, proposing.padding)
  return {
    name = "buildings",
    size = 32,
    padding = padding,
    overhang = reach,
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
    layers[2 * i - 1] = sites.layer(plan, tier)
    layers[2 * i] = buildings_layer(plan, tier, layers[2 * i - 1])
  end
  return layers
end

return buildings

-- A place proposed for a building, and the constraints that judge it.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"
local random = require "tilequilt.world.random"
local rect = require "tilequilt.world.rect"

local site = {}

---What a building's `rule` sees. It is valid only during the call.
---@class tq.Site: tq.Rect
---@field door { x: integer, y: integer } the cell in front of the door
---@field region string the region of the footprint's middle cell
---@field elevation number the height of the footprint's middle cell
---@field slope number the steepest step in height from a cell of the footprint to a neighbor
---@field village { x: integer, y: integer, radius: integer }? the one that it lies in
local Site = class.new "site"

---The cell in front of a footprint's door.
---@param footprint tq.Rect
---@param side "south"|"north"|"east"|"west"
---@return { x: integer, y: integer }
function site.door(footprint, side)
  local x, y, width, height = footprint.x, footprint.y, footprint.width, footprint.height
  return {
    x = side == "west" and x - 1 or side == "east" and x + width or x + math.floor(width / 2),
    y = side == "north" and y - 1 or side == "south" and y + height or y + math.floor(height / 2),
  }
end

---@param self tq.Site
---@param things tq.Rect[]
---@param name string
---@return number
local function nearest_named(self, things, name)
  local nearest = math.huge
  for _, thing in ipairs(things) do
    nearest = thing.name == name and math.min(nearest, rect.distance(self, thing)) or nearest
  end
  return nearest
end

---@param self tq.Site
---@param name string
---@param within integer
---@return number
local function distance_within(self, name, within)
  local plan, kind = self._block._stack.plan, self._kind
  local around = self._block:_around(within + kind.reach)
  local x, y, region = self.x - around.x, self.y - around.y, plan.region_numbers[name]
  if region or name == "road" then
    local cells = region and around:read("region") or around:roads()
    local low, high = region or 1, region or 2 ^ 30
    return core.distance_to_cells(cells, x, y, self.width, self.height, low, high, within)
  end
  local distance = nearest_named(self, around:objects(kind.sees[name]), name)
  return distance <= within and distance or math.huge
end

---The distance from the footprint to the nearest cell of a region, of a "road" between villages,
---of a "village" center, or of a kind of building that this kind names under `distance`.
---Neighbors are 1 apart. Anything beyond the kind's `padding` counts as `math.huge`.
---@param name string
---@return number
function Site:distance_to(name)
  class.check_self(self, Site)
  local kind = self._kind
  if not kind.sees[name] then
    local hint = kind.unseen[name] or errors.suggest(name, kind.seen)
    errors.raise("%s: distance_to cannot find %s%s", kind.what, errors.describe(name), hint)
  end
  return distance_within(self, name, kind.padding)
end

---A source's value at the footprint's middle cell, with the world's seed.
---@param source tq.Source
---@return number
function Site:value(source)
  class.check_self(self, Site)
  options.value("source", source, "value: the argument")
  return self._block:_around(self._kind.reach):sample(source):get(self._column, self._row)
end

---As `math.random`, but the same every time that this site is judged.
---@type fun(self: tq.Site, low: integer?, high: integer?): number
Site.random = random

---@param ground tq.View
---@param kind tq.BuildingKind
---@param proposal tq.Site
---@return string? reason
local function judge_ground(ground, kind, proposal)
  local x, y, width, height =
    proposal.x - ground.x, proposal.y - ground.y, proposal.width, proposal.height
  local regions = ground:read("region")
  if not core.all_cells_in(regions, x, y, width, height, kind.allowed) then
    return "on"
  elseif
    not core.all_cells_in(
      regions,
      proposal.door.x - ground.x,
      proposal.door.y - ground.y,
      1,
      1,
      kind.doorsteps
    )
  then
    return "door"
  elseif core.distance_to_cells(ground:occupied(), x, y, width, height, 1, 2 ^ 30, 0) == 0 then
    return "occupied"
  end
  local heights = ground:read("height")
  proposal._column, proposal._row = x + math.floor(width / 2), y + math.floor(height / 2)
  proposal.region = ground.stack.plan.region_names[regions:get(proposal._column, proposal._row)]
  proposal.elevation = heights:get(proposal._column, proposal._row)
  proposal.slope = core.steepest_slope(heights, x, y, width, height)
  return kind.max_slope and proposal.slope > kind.max_slope and "max_slope" or nil
end

---Why a proposal fails, or nil. The cheapest constraints come first.
---@param block tq.Block
---@param kind tq.BuildingKind
---@param proposal tq.Site with its footprint and village
---@return string? reason
function site.judge(block, kind, proposal)
  local ground = block:_around(kind.reach)
  proposal.door = site.door(proposal, kind.door)
  proposal._block, proposal._kind, proposal._seed, proposal._draws = block, kind, kind.seed, 0
  setmetatable(proposal, Site)
  local reason = judge_ground(ground, kind, proposal)
  if reason then
    return reason
  elseif nearest_named(proposal, ground:objects("villages"), "village") == 0 then
    return "occupied" -- lanes meet at the center
  end
  for _, limit in ipairs(kind.limits) do
    local distance = distance_within(proposal, limit.name, limit.within)
    if distance < limit.min or distance > limit.max then
      return "distance to " .. limit.name
    end
  end
  return kind.rule and not kind.rule(proposal) and "rule" or nil
end

return site

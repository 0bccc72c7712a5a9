-- A place proposed for a building, as a designer's rule sees it.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"
local random = require "tilequilt.util.random"

local site = {}

---What a building's `rule` sees. It is valid only during the call.
---@class tq.Site
---@field x integer the footprint's first column
---@field y integer its first row
---@field width integer
---@field height integer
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
  local dx, dy = core.doorstep(footprint.width, footprint.height, side)
  return { x = footprint.x + dx, y = footprint.y + dy }
end

---The village that a cell lies deepest in.
---@param block tq.Block
---@param x integer
---@param y integer
---@return table?
function site.village(block, x, y)
  local settings, best, least = block._stack.plan.villages, nil, 1
  for _, village in
    ipairs(settings and block:_around(settings.max_radius):objects("villages") or {})
  do
    local dx, dy, radius = x - village.x, y - village.y, village.radius
    local depth = (dx * dx + dy * dy) / (radius * radius)
    if depth < least then
      best, least = village, depth
    end
  end
  return best
end

---A grid, and the range of its values that stand for a name that a kind sees.
---@param around tq.View
---@param kind tq.BuildingKind
---@param name string
---@return tq.Grid cells
---@return integer low
---@return integer high
function site.cells_of(around, kind, name)
  local channel = kind.sees[name]
  if channel == "region" then
    local region = around.stack.plan.region_numbers[name]
    return around:read("region"), region, region
  end
  return channel == "roads" and around:roads() or around:marks(channel, name), 1, 2 ^ 30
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
  local around = self._block:_around(kind.padding + kind.reach)
  local cells, low, high = site.cells_of(around, kind, name)
  local x, y = self.x - around.x, self.y - around.y
  return core.distance_to_cells(cells, x, y, self.width, self.height, low, high, kind.padding)
end

---A source's value at the footprint's middle cell, with the world's seed.
---@param source tq.Source
---@return number
function Site:value(source)
  class.check_self(self, Site)
  options.value("source", source, "value: the argument")
  return self._block:_around(self._kind.border):sample(source):get(self._column, self._row)
end

---As `math.random`, but the same every time that this site is judged.
---@type fun(self: tq.Site, low: integer?, high: integer?): number
Site.random = random

---What a rule sees of a footprint in a block.
---@param block tq.Block
---@param kind tq.BuildingKind
---@param x integer from the block's corner
---@param y integer
---@param width integer
---@param height integer
---@return tq.Site
function site.new(block, kind, x, y, width, height)
  local ground, border = block:_around(kind.border), kind.border
  local heights, village = ground:read("height"), site.village(block, block.x + x, block.y + y)
  local column, row = x + border + math.floor(width / 2), y + border + math.floor(height / 2)
  local self = {
    x = block.x + x,
    y = block.y + y,
    width = width,
    height = height,
    door = false,
    region = block._stack.plan.region_names[ground:read("region"):get(column, row)],
    elevation = heights:get(column, row),
    slope = core.steepest_slope(heights, x + border, y + border, width, height),
    village = village and { x = village.x, y = village.y, radius = village.radius },
    _block = block,
    _kind = kind,
    _column = column,
    _row = row,
    _seed = kind.seed,
    _draws = 0,
  }
  self.door = site.door(self, kind.door)
  return setmetatable(self, Site)
end

return site

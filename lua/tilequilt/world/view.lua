-- A rectangle of the world, as the layers below some level left it. It reads each thing once.
local core = require "tilequilt.core"
local rect = require "tilequilt.world.rect"

local view = {}

---The numbers in a raster of roads. Where two meet, the higher shows.
view.LANE, view.ROAD, view.BRIDGE = 1, 2, 3

---@class tq.View: tq.Rect
---@field stack tq.Stack
---@field level integer
---@field dx tq.Grid? if set, the view is not a rectangle but the cells at these offsets from (x, y)
---@field dy tq.Grid?
---@field private known table what was read, by channel, source or method
local View = {}
View.__index = View

---@param stack tq.Stack
---@param level integer
---@param area tq.Rect
---@param padding integer? around the area
---@return tq.View
function view.new(stack, level, area, padding)
  padding = padding or 0
  return setmetatable({
    x = area.x - padding,
    y = area.y - padding,
    width = area.width + 2 * padding,
    height = area.height + 2 * padding,
    stack = stack,
    level = level,
    known = {},
  }, View)
end

---Scattered cells, which can be sampled but not read.
---@param stack tq.Stack
---@param x integer
---@param y integer
---@param dx tq.Grid
---@param dy tq.Grid
---@return tq.View
function view.scattered(stack, x, y, dx, dy)
  local self = view.new(stack, 1, rect.new(x, y, dx:size()))
  self.dx, self.dy = dx, dy
  return self
end

---@param channel string
---@return tq.Grid|tq.Field
function View:read(channel)
  self.known[channel] = self.known[channel] or self.stack:read(self.level, channel, self)
  return self.known[channel]
end

---@param channel string
---@return table[]
function View:objects(channel)
  self.known[channel] = self.known[channel] or self.stack:objects(self.level, channel, self)
  return self.known[channel]
end

---@param source tq.Source
---@return tq.Field
function View:sample(source)
  self.known[source] = self.known[source]
    or self.stack:program(source)(self.x, self.y, self.width, self.height, self.dx, self.dy)
  return self.known[source]
end

---Draws a road into a raster of this view's size. See tq_roads_lay.
---@param road tq.Road
---@param roads tq.Grid
---@param costs tq.Field?
function View:lay(road, roads, costs)
  local dx, dy = road.origin_x - self.x, road.origin_y - self.y
  core.lay_road(roads, costs, road.course, dx, dy, road.surface, view.BRIDGE)
end

---0, or the kind of road.
---@return tq.Grid
function View:roads()
  if not self.known[View.roads] then
    local roads = core.new_raster("grid", self.width, self.height)
    for _, road in ipairs(self:objects("roads")) do
      self:lay(road, roads)
    end
    self.known[View.roads] = roads
  end
  return self.known[View.roads]
end

---1 on the objects of a channel that have a name, and 0 elsewhere.
---@param channel string
---@param name string
---@return tq.Grid
function View:marks(channel, name)
  local key = channel .. " " .. name
  if not self.known[key] then
    local marks = core.new_raster("grid", self.width, self.height)
    for _, object in ipairs(self:objects(channel)) do
      if object.name == name then
        marks:fill(object.x - self.x, object.y - self.y, object.width, object.height, 1)
      end
    end
    self.known[key] = marks
  end
  return self.known[key]
end

---Writes a value wherever a building, a solid object or the outside of a finite world is.
---@generic R: tq.Grid|tq.Field
---@param raster R of this view's size
---@param value number
---@return R raster
function View:cover(raster, value)
  for _, channel in ipairs { "buildings", "objects" } do
    for _, object in ipairs(self:objects(channel)) do
      if not object.passable then
        raster:fill(object.x - self.x, object.y - self.y, object.width, object.height, value)
      end
    end
  end
  local bounds = self.stack.plan.bounds
  if bounds and rect.overhang(bounds, self) > 0 then
    local inside = rect.intersection(bounds, self)
    local kept = inside
      and raster:crop(inside.x - self.x, inside.y - self.y, inside.width, inside.height)
    raster:fill(0, 0, self.width, self.height, value)
    if inside then
      raster:paste(kept, inside.x - self.x, inside.y - self.y)
    end
  end
  return raster
end

---0 where nothing stands, no road runs and no village has its center, where lanes meet.
---@return tq.Grid
function View:occupied()
  if not self.known[View.occupied] then
    local occupied = self:cover(self:roads():copy(), 1)
    for _, village in ipairs(self:objects("villages")) do
      occupied:set(village.x - self.x, village.y - self.y, 1)
    end
    self.known[View.occupied] = occupied
  end
  return self.known[View.occupied]
end

return view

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
---@field private known table
local View = {}
View.__index = View

---@param stack tq.Stack
---@param level integer
---@param area tq.Rect
---@return tq.View
function view.new(stack, level, area)
  local self = rect.new(area.x, area.y, area.width, area.height)
  self.stack, self.level, self.known = stack, level, {}
  return setmetatable(self, View)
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

---Wraps a method so that it runs once per view and argument.
---@generic F: function
---@param method F
---@return F
local function remembered(method)
  return function(self, key)
    local results = self.known[method] or {}
    self.known[method] = results
    results[key or 1] = results[key or 1] or method(self, key)
    return results[key or 1]
  end
end

---@type fun(self: tq.View, channel: string): tq.Grid|tq.Field
View.read = remembered(function(self, channel)
  return self.stack:read(self.level, channel, self)
end)

---@type fun(self: tq.View, channel: string): table[]
View.objects = remembered(function(self, channel)
  return self.stack:objects(self.level, channel, self)
end)

---@type fun(self: tq.View, source: tq.Source): tq.Field
View.sample = remembered(function(self, source)
  return self.stack:program(source)(self.x, self.y, self.width, self.height, self.dx, self.dy)
end)

---Draws a road into a raster of this view's size. See tq_roads_lay.
---@param road tq.Road
---@param roads tq.Grid
---@param costs tq.Field?
function View:lay(road, roads, costs)
  local dx, dy = road.origin_x - self.x, road.origin_y - self.y
  core.lay_road(roads, costs, road.course, dx, dy, road.surface, view.BRIDGE)
end

---0, or the kind of road.
---@type fun(self: tq.View): tq.Grid
View.roads = remembered(function(self)
  local roads = core.new_raster("grid", self.width, self.height)
  for _, road in ipairs(self:objects("roads")) do
    self:lay(road, roads)
  end
  return roads
end)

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

---0 where nothing stands and no road runs.
---@type fun(self: tq.View): tq.Grid
View.occupied = remembered(function(self)
  return self:cover(self:roads():copy(), 1)
end)

return view

-- The stack of layers that a world is, and the cache of what they have made.
--
-- A layer is made in square blocks. A block is a pure function of the seed, its position and the
-- layers below it, so it can be made in any order, dropped and made again. Layers talk through
-- channels: a raster channel shows the topmost layer that wrote it, and an object channel shows
-- what all layers added.
local block = require "tilequilt.world.block"
local cache = require "tilequilt.world.cache"
local compat = require "tilequilt.util.compat"
local core = require "tilequilt.core"
local program = require "tilequilt.source.program"
local rect = require "tilequilt.world.rect"
local view = require "tilequilt.world.view"

local stack = {}

-- Each layer keeps about this many cells, which is 768 chunks of the usual size.
local CACHED_CELLS = 768 * 1024
local FEWEST_CACHED_BLOCKS = 24

local NONE = {}

---@class tq.Layer
---@field name string
---@field size integer the side of a block
---@field padding integer how far beyond its block it may read
---@field writes string[] its channels
---@field generate fun(block: tq.Block)
---@field overhang integer? how far beyond its block its objects may lie; the padding unless given
---@field shift integer? with objects only: blocks start this many cells before the multiples of `size`
---@field level integer? its place in the stack, from 1
---@field seed integer?
---@field cache tq.BlockCache?

---@class tq.Stack
---@field plan tq.Plan
---@field layers tq.Layer[]
---@field writers table<string, tq.Layer[]> by channel, from the bottom up
---@field private thread thread? the one that `resume` is running
---@field private deadline number
---@field private programs table<tq.Source, function>
local Stack = {}
Stack.__index = Stack

---@param plan tq.Plan
---@param layers tq.Layer[] from the bottom up
---@return tq.Stack
function stack.new(plan, layers)
  local self = setmetatable({ plan = plan, layers = layers, writers = {} }, Stack)
  self.programs = setmetatable({}, { __mode = "k" })
  local widest = 0
  for level = #layers, 1, -1 do
    local layer = layers[level]
    local blocks = math.max(CACHED_CELLS, 16 * widest * widest) / (layer.size * layer.size)
    layer.level, layer.overhang = level, layer.overhang or layer.padding
    layer.cache = cache.new(math.max(blocks, FEWEST_CACHED_BLOCKS))
    layer.seed = plan:seed_for("layer", layer.name)
    widest = math.max(widest, layer.padding)
    for _, channel in ipairs(layer.writes) do
      self.writers[channel] = self.writers[channel] or {}
      table.insert(self.writers[channel], 1, layer)
    end
  end
  return self
end

---@param self tq.Stack
---@param layer tq.Layer
---@param column integer
---@param row integer
---@return tq.BlockOutput
local function make(self, layer, column, row)
  local fresh = block.new(self, layer, column, row)
  layer.generate(fresh)
  local output = layer.cache:put(column, row, fresh:_finish())
  self:breathe()
  return output
end

---Marks a point between two pieces of work, where a thread that is out of time may wait.
function Stack:breathe()
  if self.thread and core.seconds() >= self.deadline then
    if coroutine.running() == self.thread and compat.is_yieldable() then
      coroutine.yield()
    end
  end
end

---Runs a coroutine that asks this world, until it ends or the time is up. Its errors are raised.
---@param thread thread
---@param deadline number in `core.seconds`
---@return any result nil while it is unfinished
function Stack:resume(thread, deadline)
  local outer_thread, outer_deadline = self.thread, self.deadline
  self.thread, self.deadline = thread, deadline
  local ok, result = coroutine.resume(thread)
  self.thread, self.deadline = outer_thread, outer_deadline
  if not ok then
    error(result, 0)
  end
  return coroutine.status(thread) == "dead" and result or nil
end

---Drops what the caches hold too much. Only between requests, so that none evicts its own inputs.
function Stack:trim()
  for _, layer in ipairs(self.layers) do
    layer.cache:trim()
  end
end

---A block's raster. One that wrote none shows what lies below, and shares it if the blocks match.
---@param self tq.Stack
---@param writers tq.Layer[]
---@param top integer the layer's position among them
---@param channel string
---@param column integer
---@param row integer
---@return tq.Grid|tq.Field
local function raster_of(self, writers, top, channel, column, row)
  local layer, below = writers[top], writers[top - 1]
  local made = layer.cache.rows[row]
  local raster = (made and made[column] or make(self, layer, column, row))[channel]
  if raster then
    return raster
  elseif below and below.size == layer.size then
    return raster_of(self, writers, top - 1, channel, column, row)
  end
  local size = layer.size
  return self:read(layer.level, channel, rect.new(column * size, row * size, size, size))
end

---A new raster with a channel as the layers below `level` left it.
---@param level integer
---@param channel string
---@param area tq.Rect
---@return tq.Grid|tq.Field
function Stack:read(level, channel, area)
  local raster = core.new_raster(channel == "region" and "grid" or "field", area.width, area.height)
  local writers, top = self.writers[channel] or NONE, 0
  while writers[top + 1] and writers[top + 1].level < level do
    top = top + 1
  end
  if top > 0 then
    local size = writers[top].size
    local first_column, last_column, first_row, last_row = rect.squares(area, size)
    for row = first_row, last_row do
      for column = first_column, last_column do
        local part = raster_of(self, writers, top, channel, column, row)
        raster:paste(part, column * size - area.x, row * size - area.y)
      end
    end
  end
  return raster
end

---The objects of a channel, from the layers below `level`, that touch an area.
---@param level integer
---@param channel string
---@param area tq.Rect
---@return table[]
function Stack:objects(level, channel, area)
  local found, writers = {}, self.writers[channel] or NONE
  for i = 1, #writers do
    local layer = writers[i]
    if layer.level >= level then
      break
    end
    local rows = layer.cache.rows
    local first_column, last_column, first_row, last_row =
      rect.squares(area, layer.size, layer.shift, layer.overhang)
    for row = first_row, last_row do
      for column = first_column, last_column do
        local entries = (rows[row] and rows[row][column] or make(self, layer, column, row))[channel]
        if entries then
          block.collect(entries, area, found)
        end
      end
    end
  end
  return found
end

---The function that evaluates a source with this world's seed.
---@param source tq.Source
---@return fun(x: number, y: number, width: integer, height: integer, dx: tq.Grid?, dy: tq.Grid?): tq.Field
function Stack:program(source)
  self.programs[source] = self.programs[source] or program.compile({ source }, self.plan.seed)
  return self.programs[source]
end

---The finished world within an area.
---@param area tq.Rect
---@param padding integer? around the area
---@return tq.View
function Stack:view(area, padding)
  return view.new(self, #self.layers + 1, area, padding)
end

return stack

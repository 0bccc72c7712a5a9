-- The stack of layers that a world is, and the cache of what they have made.
--
-- A layer is made in square blocks. A block is a pure function of the seed, its position and the
-- layers below it, so it can be made in any order, dropped and made again. Layers talk through
-- channels: a raster channel shows the topmost layer that wrote it, and an object channel shows
-- what all layers added.
local block = require "tilequilt.world.block"
local cache = require "tilequilt.world.cache"
local core = require "tilequilt.core"
local program = require "tilequilt.source.program"
local rect = require "tilequilt.world.rect"
local view = require "tilequilt.world.view"

local stack = {}

-- Each layer keeps about this many cells, which is 768 chunks of the usual size.
local CACHED_CELLS = 768 * 1024
local FEWEST_CACHED_BLOCKS = 16

---@class tq.Layer
---@field name string
---@field size integer the side of a block
---@field padding integer how far beyond its block it may read
---@field writes string[] its channels
---@field generate fun(block: tq.Block)
---@field overhang integer? how far beyond its block its objects may lie; the padding unless given
---@field shift integer? blocks start this many cells before the multiples of `size`
---@field level integer? its place in the stack, from 1

---@class tq.Stack
---@field plan tq.Plan
---@field layers tq.Layer[]
---@field writers table<string, tq.Layer[]> by channel, from the bottom up
---@field pause fun()? called between pieces of work, where a stream may yield
---@field private caches tq.Cache[]
---@field private programs table<tq.Source, function>
local Stack = {}
Stack.__index = Stack

---@param plan tq.Plan
---@param layers tq.Layer[] from the bottom up
---@return tq.Stack
function stack.new(plan, layers)
  local self = setmetatable({ plan = plan, layers = layers, writers = {}, caches = {} }, Stack)
  self.programs = setmetatable({}, { __mode = "k" })
  local widest = 0
  for level = #layers, 1, -1 do
    local layer = layers[level]
    local blocks = math.max(CACHED_CELLS, 16 * widest * widest) / (layer.size * layer.size)
    layer.level, layer.overhang = level, layer.overhang or layer.padding
    self.caches[level] = cache.new(math.max(blocks, FEWEST_CACHED_BLOCKS))
    widest = math.max(widest, layer.padding)
    for _, channel in ipairs(layer.writes) do
      self.writers[channel] = self.writers[channel] or {}
      table.insert(self.writers[channel], 1, layer)
    end
  end
  return self
end

---@param layer tq.Layer
---@param column integer
---@param row integer
---@return tq.BlockOutput
function Stack:output(layer, column, row)
  local made = self.caches[layer.level]:get(column, row)
  if not made then
    local fresh = block.new(self, layer, column, row)
    layer.generate(fresh)
    made = self.caches[layer.level]:put(column, row, fresh:_finish())
    self:breathe()
  end
  return made
end

function Stack:breathe()
  if self.pause then
    self.pause()
  end
end

---Drops what the caches hold too much. Only between requests, so that none evicts its own inputs.
function Stack:trim()
  for _, blocks in ipairs(self.caches) do
    blocks:trim()
  end
end

---A new raster with a channel as the layers below `level` left it.
---@param level integer
---@param channel string
---@param area tq.Rect
---@return tq.Grid|tq.Field
function Stack:read(level, channel, area)
  local raster = core.new_raster(channel == "region" and "grid" or "field", area.width, area.height)
  local layer
  for _, writer in ipairs(self.writers[channel] or {}) do
    layer = writer.level < level and writer or layer
  end
  if not layer then
    return raster
  end
  local first_column, last_column, first_row, last_row = rect.squares(area, layer.size, layer.shift)
  for row = first_row, last_row do
    for column = first_column, last_column do
      local part = self:output(layer, column, row)
      local written = part.rasters[channel]
      if not written then
        part = rect.intersection(part, area)
        written = self:read(layer.level, channel, part)
      end
      raster:paste(written, part.x - area.x, part.y - area.y)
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
  local found = {}
  for _, layer in ipairs(self.writers[channel] or {}) do
    if layer.level >= level then
      break
    end
    local first_column, last_column, first_row, last_row =
      rect.squares(rect.grow(area, layer.overhang), layer.size, layer.shift)
    for row = first_row, last_row do
      for column = first_column, last_column do
        block.collect(self:output(layer, column, row).entries[channel], area, found)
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
---@return tq.View
function Stack:view(area)
  return view.new(self, #self.layers + 1, area)
end

return stack

-- Covers a tile with one surface. Each point of the tile names a cut of the texture, and where the
-- cuts differ they are spliced by the same painting that joins regions.
local borders = require "tilequilt.tileset.borders"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local grain = require "tilequilt.tileset.grain"
local shapes = require "tilequilt.tileset.shapes"

local PERIOD = core.SHUFFLE_PERIOD

-- How strongly a variant's own cut takes over the interior.
local VARIANT_SWELL = 3

---Where a tile lies in a layout that comes round after `period` tiles.
---@alias tq.Place { x: integer, y: integer, period: integer, colors: integer }

---@class tq.Fill
---@field private _surface tq.Surface
---@field private _lattice tq.Lattice
---@field private _texture tq.Image with enough of itself repeated that no cut has to wrap
---@field private _width integer
---@field private _height integer
---@field private _splice userdata
---@field private _cuts table<string, integer[]>
---@field private _mirrored tq.Image?
local Fill = class.new "fill"

local fill = {}

---A patch about (x, y) that every flip of the grid leaves as it is.
---@param texture tq.Image
---@param x integer
---@param y integer
---@param lattice tq.Lattice
---@return tq.Image
local function kaleidoscope(texture, x, y, lattice)
  local width, height =
    lattice.stagger and lattice.tile_width or lattice.tile_size, lattice.tile_height
  local quarter = texture:crop(x, y, width, height)
  for row = 1, lattice.stagger and 0 or height - 1 do
    for column = 0, row - 1 do
      quarter:set(column, row, quarter:get(row, column))
    end
  end
  return core.raster_window(quarter, 2 * width, 2 * height, -width, -height, "mirror")
end

---@param surface tq.Surface
---@param texture tq.Image
---@param lattice tq.Lattice
---@param symmetric boolean? make the edges of tiles the same under every flip
---@return tq.Fill
function fill.new(surface, texture, lattice, symmetric)
  local width, height = texture:size()
  local spare = 2 * lattice.tile_size + 8
  local self = setmetatable({
    _surface = surface,
    _lattice = lattice,
    _texture = core.raster_window(texture, width + spare, height + spare, 0, 0, "repeat"),
    _width = width,
    _height = height,
    _splice = borders.splice(lattice.tile_size),
    _cuts = {},
  }, Fill)
  if symmetric then
    local cut = self:_cut("rim")
    self._mirrored = kaleidoscope(self._texture, cut[1], cut[2], lattice)
  end
  return self
end

---@private
---@param name string
---@return integer[] origin in the texture
function Fill:_cut(name)
  local cut = self._cuts[name]
  if not cut then
    local seed = self._surface.seed
    cut = {
      math.floor(core.random(seed, name, "x") * self._width),
      math.floor(core.random(seed, name, "y") * self._height),
    }
    self._cuts[name] = cut
  end
  return cut
end

---@param phase integer from -1 to PERIOD
---@return integer first the sides of the block, 0 or 1, that have a say at this phase
---@return integer last
local function sides_at(phase)
  return phase >= PERIOD - 1 and 1 or 0, phase <= 0 and 0 or 1
end

---Blocks are Wang tiles with two colors at their corners. Near a corner the cut depends on that
---corner's color, along an edge on two, and inside on all four, so any two blocks join.
---@private
---@param place tq.Place
---@param step integer[]
---@return number x of the tile's box in the texture
---@return number y
function Fill:_shuffled(place, step)
  local own_x, own_y = place.x % PERIOD, place.y % PERIOD
  local x, y = self._lattice:walk(own_x, own_y, step)
  local left, right = sides_at(x)
  local top, bottom = sides_at(y)
  local name = right - left + 2 * (bottom - top) + 4
  for row = top, bottom do
    for column = left, right do
      name = 2 * name + math.floor(place.colors / (1 + column) / (1 + 3 * row)) % 2
    end
  end
  local cut = self:_cut(name)
  local dx, dy = self._lattice:offset(own_x, own_y, left * PERIOD, top * PERIOD)
  return cut[1] + dx, cut[2] + dy
end

---@private
---@return boolean
function Fill:_is_pattern()
  local surface = self._surface
  local one_tile = surface.layout == "single" and not self._lattice.stagger and not self._mirrored
  local size = self._lattice.tile_size
  return surface.layout == "pattern" or one_tile and self._width == size and self._height == size
end

---For each point, where the tile's box lies in that point's cut.
---@private
---@param shape tq.Shape
---@param place tq.Place
---@return number[][]
function Fill:_origins(shape, place)
  local origins = {}
  for i, point in ipairs(shape.points) do
    local x, y
    if self:_is_pattern() then
      x, y = self._lattice:offset(place.x, place.y, 0, 0)
      x = x + shape.shift
    elseif self._surface.layout == "shuffled" then
      x, y = self:_shuffled(place, shape.steps[i])
      x = x + shape.shift
    else
      local rim = self._mirrored and { shape.width, shape.height } or self:_cut("rim")
      x, y = math.floor(rim[1] - point[1]), math.floor(rim[2] - point[2])
    end
    origins[i] = { x, y }
  end
  return origins
end

---@param a number[]
---@param b number[]
---@return boolean
local function comes_before(a, b)
  return a[2] < b[2] or a[2] == b[2] and a[1] < b[1]
end

---Cuts are stacked by their origins, whose order is the same seen from any tile.
---@param origins number[][]
---@return number[][] distinct
---@return integer[] layer_of
local function stack(origins)
  local sorted, distinct, layer_of = {}, {}, {}
  for i, origin in ipairs(origins) do
    sorted[i], origin.point = origin, i
  end
  table.sort(sorted, comes_before)
  for _, origin in ipairs(sorted) do
    if not distinct[1] or comes_before(distinct[#distinct], origin) then
      distinct[#distinct + 1] = origin
    end
    layer_of[origin.point] = #distinct
  end
  return distinct, layer_of
end

---The job that paints the fill. If it has one layer, that layer is the fill as it stands.
---@param shape tq.Shape
---@param place tq.Place
---@param variant integer
---@return table
function Fill:job(shape, place, variant)
  local origins, layer_of = stack(self:_origins(shape, place))
  local layers = {}
  for i, origin in ipairs(origins) do
    layers[i] = self._mirrored and { self._mirrored, origin[1], origin[2], 0 }
      or { self._texture, origin[1] % self._width, origin[2] % self._height, 0 }
  end
  if variant > 1 or self._surface.layout == "single" and not self:_is_pattern() then
    local cut = self:_cut("variant " .. variant)
    local x, y = self._lattice:offset(place.x, place.y, 0, 0)
    x, y = (cut[1] + x) % self._width, (cut[2] + y) % self._height
    layers[#layers + 1] = { self._texture, x, y, VARIANT_SWELL }
  end
  for i, layer in ipairs(layers) do
    for above = 1, i - 1 do
      layer[4 + above] = self._splice
    end
  end
  local calm = self._mirrored ~= nil
  return {
    weights = shapes.weights(shape),
    layers = layers,
    layer_of = layer_of,
    patches = layers[2] and grain.patches(self._lattice, shape, place, "splice", variant, calm)
      or {},
  }
end

return fill

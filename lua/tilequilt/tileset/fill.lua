-- Covers a tile with one surface. Each point of the tile names a cut of the texture, and where the
-- cuts differ they are spliced by the same painting that joins regions.
local borders = require "tilequilt.tileset.borders"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local cuts = require "tilequilt.tileset.cuts"
local grain = require "tilequilt.tileset.grain"
local shapes = require "tilequilt.tileset.shapes"

local PERIOD = core.SHUFFLE_PERIOD

-- One for a cell and for each of its neighbors, and one for a variant.
local MOST_CUTS = 10

-- How strongly a variant's own cut takes over the interior.
local VARIANT_SWELL = 3

---Where a tile lies in the pattern that its surfaces come round in.
---@alias tq.Place { x: integer, y: integer, colors: integer }

---@class tq.Fill
---@field private _surface tq.Surface
---@field private _lattice tq.Lattice
---@field private _texture tq.Image with enough of itself repeated that no cut has to wrap
---@field private _width integer
---@field private _height integer
---@field private _splices userdata[]
---@field private _grain tq.Grain
---@field private _cuts tq.Cuts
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
    _splices = { borders.splice(lattice.tile_size) },
    _grain = grain.new(
      lattice,
      "splice",
      surface.layout == "shuffled" and PERIOD or 1,
      symmetric or false
    ),
    _cuts = cuts.new(surface, texture, lattice.tile_size),
  }, Fill)
  for i = 2, MOST_CUTS * (MOST_CUTS - 1) / 2 do
    self._splices[i] = self._splices[1]
  end
  if symmetric then
    local x, y = self._cuts:find("rim", 1, 1)
    self._mirrored = kaleidoscope(self._texture, x, y, lattice)
  end
  return self
end

-- Line by line through a block, the last phase that belongs to the side before it and the first that
-- belongs to the side after. They wander, so that no straight splice shows.
local LAST_BEFORE, FIRST_AFTER = { [0] = 0, 1, 0, 0, 1, 0 }, { [0] = 5, 6, 6, 5, 4, 6 }

---@param phase integer from -1 to PERIOD
---@param line integer
---@param looks_back boolean whether tiles have points before their own cell
---@return integer first the sides of the block, 0 or 1, that have a say at this phase
---@return integer last
local function sides_at(phase, line, looks_back)
  local after = math.min(FIRST_AFTER[line % PERIOD], looks_back and PERIOD - 1 or PERIOD)
  return phase >= after and 1 or 0, phase <= LAST_BEFORE[line % PERIOD] and 0 or 1
end

---Blocks are Wang tiles with two colors at their corners. Near a corner the cut depends on that
---corner's color, along an edge on two, and inside on all four, so any two blocks join. It also
---depends on parity, as on a chessboard, so that no block shares a cut with the next.
---@private
---@param place tq.Place
---@param step integer[]
---@return number x of the tile's box in the texture
---@return number y
function Fill:_shuffled(place, step)
  local lattice = self._lattice
  local x, y = lattice:walk(place.x, place.y, step)
  local looks_back = lattice.centered or lattice.stagger ~= nil
  local left, right = sides_at(x, y, looks_back)
  local top, bottom = sides_at(y, x + 2, looks_back)
  local name = 8
    + 2 * (right - left)
    + 4 * (bottom - top)
    + (math.floor(place.colors / 16) + left + top) % 2
  for row = top, bottom do
    for column = left, right do
      name = 2 * name + math.floor(place.colors / (1 + column) / (1 + 3 * row)) % 2
    end
  end
  -- A cut along a side of the block starts two cells before it.
  local first_x, across = left < right and 0 or left * PERIOD - 2, left < right and PERIOD - 1 or 3
  local first_y, down = top < bottom and 0 or top * PERIOD - 2, top < bottom and PERIOD - 1 or 3
  local cut_x, cut_y = self._cuts:find(name, across, down)
  local dx, dy = lattice:offset(place.x, place.y, first_x, first_y)
  return cut_x + dx, cut_y + dy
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
      x, y = 0, 0
      if not self._mirrored then
        x, y = self._cuts:find("rim", 2, 2)
      end
      x, y = math.floor(x + shape.width - point[1]), math.floor(y + shape.height - point[2])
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

---The job that paints the fill. If it has one source, that is the fill as it stands.
---@param shape tq.Shape
---@param place tq.Place
---@param variant integer
---@return table
function Fill:job(shape, place, variant)
  local origins, layer_of = stack(self:_origins(shape, place))
  local sources, swells = {}, {}
  for i, origin in ipairs(origins) do
    swells[i] = 0
    sources[i] = self._mirrored and { self._mirrored, origin[1], origin[2] }
      or { self._texture, origin[1] % self._width, origin[2] % self._height }
  end
  if variant > 1 or self._surface.layout == "single" and not self:_is_pattern() then
    local x, y = self._cuts:find("variant " .. variant, 1, 1)
    local dx, dy = self._lattice:offset(place.x, place.y, 0, 0)
    sources[#sources + 1] = { self._texture, (x + dx) % self._width, (y + dy) % self._height }
    swells[#sources] = VARIANT_SWELL
  end
  return {
    weights = shapes.weights(shape),
    sources = sources,
    swells = swells,
    borders = self._splices,
    layer_of = layer_of,
    patches = self._grain:patches(shape, place, variant),
  }
end

return fill

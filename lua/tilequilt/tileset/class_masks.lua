-- A designer's masks for the classes of tiles. A mask is a drawing of where each region lies, in any
-- colors and any orientation: the colors at its corners tell the regions apart. It gives only the
-- border's course, so the border's width, outline and shadow still apply.
local channels = require "tilequilt.texture.channels"
local class = require "tilequilt.util.class"
local errors = require "tilequilt.util.errors"
local field = require "tilequilt.raster.field"
local load = require "tilequilt.raster.load"
local options = require "tilequilt.util.options"
local shapes = require "tilequilt.tileset.shapes"
local sketch = require "tilequilt.tileset.sketch"
local symmetry = require "tilequilt.tileset.symmetry"

local WHAT = '"borders": "masks"'

local CLASSES = {
  { "center", "white where a variant shows its own cut, and black along the edges" },
  { "straight", "two regions, each on one side" },
  { "corner", "one corner differs from the other three" },
  { "diagonal", "two opposite corners are the same region" },
  { "half", "one region on one side, and two on the other" },
  { "cross", "four regions" },
}

local SCHEMA = {}
for i, entry in ipairs(CLASSES) do
  local picture = { type = "string|image" }
  SCHEMA[i] = { entry[1], "string|image|list", min = 1, max = 16, of = picture, help = entry[2] }
end

---@class tq.ClassMasks: tq.Masks
---@field private _shape tq.Shape
---@field private _flip fun(shape: tq.Shape, labels: any[], flips: integer): tq.Shape, any[]
---@field private _sketches table<string, tq.Sketch[]>
---@field private _centers tq.Field[]
---@field private _weights table<string, tq.Field>
local ClassMasks = class.new "masks"

local class_masks = {}

---@param corners any[] in reading order
---@return string
local function class_of(corners)
  local a, b, c, d = corners[1], corners[2], corners[3], corners[4]
  local same_sides = (a == b and 1 or 0)
    + (b == d and 1 or 0)
    + (d == c and 1 or 0)
    + (c == a and 1 or 0)
  local opposite = a == d or b == c
  if same_sides == 2 then
    return opposite and "corner" or "straight"
  end
  return same_sides == 4 and "center"
    or same_sides == 1 and "half"
    or opposite and "diagonal"
    or "cross"
end

---@param picture tq.Image
---@param shape tq.Shape
---@param what string
---@return tq.Field weights
local function center_weights(picture, shape, what)
  local size = shape.width
  local mask = channels.luminance(picture):resize(size, size, { filter = "linear", edge = "clamp" })
  for _, edge in ipairs {
    { 0, 0, size, 1 },
    { 0, size - 1, size, 1 },
    { 0, 0, 1, size },
    { size - 1, 0, 1, size },
  } do
    if select(2, mask:crop(edge[1], edge[2], edge[3], edge[4]):range()) > 0.1 then
      errors.raise("%s must be black along its edges, or the variants would not join", what)
    end
  end
  return shapes.weights(shape):copy():paste(mask, 0, 4 * size)
end

---@param given table
---@param lattice tq.Lattice
---@return tq.ClassMasks
function class_masks.new(given, lattice)
  given = options.check(SCHEMA, given, WHAT)
  local square = { grid = "square", tile_size = lattice.tile_size, tile_height = lattice.tile_size }
  local all = shapes.of(square, "corner")
  local self =
    { _shape = all[1], _flip = symmetry.flipper(square, all), _sketches = {}, _weights = {} }
  for _, entry in ipairs(CLASSES) do
    local name, loaded = entry[1], {}
    for i, source in ipairs(class.of(given[name]) == "table" and given[name] or { given[name] }) do
      local what = ('%s: "%s"%s'):format(
        WHAT,
        name,
        source == given[name] and "" or "[" .. i .. "]"
      )
      local picture = load.image(source, what)
      loaded[i] = name == "center" and center_weights(picture, all[1], what)
        or sketch.read(picture, lattice.tile_size, what)
      local drawn = name == "center" and name or class_of(loaded[i].corners)
      if drawn ~= name then
        errors.raise('%s has the corners of a "%s" mask; it needs %s', what, drawn, entry[2])
      end
    end
    self._sketches[name] = loaded
  end
  self._centers = self._sketches.center
  return setmetatable(self, ClassMasks)
end

---@param variant integer
---@return tq.Field?
function ClassMasks:center(variant)
  return self._centers[1] and self._centers[(variant - 1) % #self._centers + 1]
end

---@param labels integer[]
---@return integer
function ClassMasks:count(labels)
  return math.max(#self._sketches[class_of(labels)], 1)
end

---Of the flips under which a drawing fits a tile, the one that gives its lightest color to the
---highest layer.
---@private
---@param drawing tq.Sketch
---@param layer_of integer[]
---@return integer? flips
---@return integer[]? layers by color
function ClassMasks:_orient(drawing, layer_of)
  local best, best_layers
  for flips = 0, 7 do
    local layers, fits = {}, true
    for corner, color in ipairs(select(2, self._flip(self._shape, drawing.corners, flips))) do
      layers[color] = layers[color] or layer_of[corner]
      fits = fits and layers[color] == layer_of[corner]
    end
    if fits and (not best or layers[1] < best_layers[1]) then
      best, best_layers = flips, layers
    end
  end
  return best, best_layers
end

---Toward the tile's edges a drawing gives way to the usual weights, so that all classes join.
---@private
---@param scores tq.Field[] by layer
---@param layer_of integer[]
---@return tq.Field
function ClassMasks:_weights_from(scores, layer_of)
  local usual, size = shapes.weights(self._shape), self._shape.width
  local weights, none = usual:copy(), field.new(size, size)
  local inside = usual:crop(0, 4 * size, size, size):levels { from = { 0.05, 0.4 } }
  for corner, layer in ipairs(layer_of) do
    local top = (corner - 1) * size
    weights:paste(usual:crop(0, top, size, size):blend(scores[layer] or none, inside), 0, top)
    scores[layer] = nil
  end
  return weights
end

---@param job table
---@param variant integer
function ClassMasks:apply(job, variant)
  local drawings = self._sketches[class_of(job.layer_of)]
  local number = (variant - 1) % math.max(#drawings, 1) + 1
  local flips, layers = nil, nil
  if drawings[number] then
    flips, layers = self:_orient(drawings[number], job.layer_of)
  end
  if not flips then
    return
  end
  local key = table.concat(job.layer_of, "") .. number
  self._weights[key] = self._weights[key]
    or self:_weights_from(
      sketch.scores(drawings[number], flips, layers, #job.sources),
      job.layer_of
    )
  job.weights, job.patches, job.swells = self._weights[key], {}, {}
end

return class_masks

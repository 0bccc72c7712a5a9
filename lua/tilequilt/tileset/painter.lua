-- Makes tiles from surfaces, each only when it is asked for.
local bends = require "tilequilt.tileset.bends"
local borders = require "tilequilt.tileset.borders"
local cache = require "tilequilt.util.cache"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local fill = require "tilequilt.tileset.fill"
local grain = require "tilequilt.tileset.grain"
local mixes = require "tilequilt.tileset.mixes"
local prepare = require "tilequilt.tileset.prepare"
local shapes = require "tilequilt.tileset.shapes"
local supply = require "tilequilt.tileset.supply"

local CACHE_BYTES = 96 * 2 ^ 20

-- Tiles are painted in batches, large enough to keep threads busy. Their fills add to the bytes.
local BATCH_BYTES, LARGEST_BATCH = 32 * 2 ^ 20, 2048

-- Above any variant, any block's colors and any period of a surface.
local RADIX = 128

local NOTHING, ORIGIN = { false }, { x = 0, y = 0, colors = 0 }

---@class tq.PainterOptions
---@field lattice tq.Lattice
---@field match tq.Match
---@field surfaces tq.Surface[]
---@field borders tq.BorderOptions
---@field masks tq.Masks?
---@field seed integer
---@field symmetric boolean? make the edges of tiles the same under every flip

---@class tq.PaintedTile: tq.Tile
---@field variant integer
---@field bent integer[]? the labels again, negative at the bends of roads
---@field place integer? as `choose_tiles` gives it; none in a set, whose tiles fit anywhere

---@class tq.Painter: tq.Supply
---@field private _settings tq.PainterOptions
---@field private _mixes tq.Mixes
---@field private _plain boolean whether a fill depends on neither a tile's shape nor its points
---@field private _grain tq.Grain
---@field private _textures table<integer, tq.Image>
---@field private _fills table<integer, tq.Fill>
---@field private _borders table<integer, userdata>
---@field private _images tq.Cache of tiles by their keys, and of fills by number
---@field private _batch integer
---@field private _noise tq.Field?
local Painter = class.new "painter"

local painter = {}

---@param settings tq.PainterOptions
---@return tq.Painter
function painter.new(settings)
  local lattice, order = settings.lattice, borders.order(settings.surfaces, settings.borders)
  order[#order + 1] = 0
  local tile_bytes = 4 * lattice.tile_width * lattice.tile_height + 512
  local self = setmetatable({
    match = settings.match,
    shapes = shapes.of(lattice, settings.match)
      or errors.raise('"borders": triangles have no cells of their own, so they cannot be "hard"'),
    names = {},
    flips = { 0 },
    overhang = 0,
    bends = bends.new(settings),
    _settings = settings,
    _mixes = mixes.new(settings, order),
    _plain = lattice.grid ~= "triangle",
    _textures = {},
    _fills = {},
    _borders = {},
    _images = cache.new(math.ceil(CACHE_BYTES / tile_bytes)),
    _batch = math.min(math.ceil(BATCH_BYTES / tile_bytes), LARGEST_BATCH),
  }, Painter)
  for i, surface in ipairs(settings.surfaces) do
    self.names[i] = surface.name
    self._plain = self._plain and not surface.directional
  end
  local calm = settings.symmetric or settings.masks ~= nil
  self._grain = grain.new(lattice, "border", self._mixes.border_period, calm)
  return self
end

---@param labels integer[]
---@return tq.Candidate[]
function Painter:candidates(labels)
  return self._mixes:candidates(labels)
end

---@param shape tq.Shape
---@param cells integer[]
---@return tq.Fit
function Painter:fit(shape, cells)
  local labels, bent = cells, nil
  if self.bends then
    labels, bent = self.bends:read(cells)
  end
  local mix = self._mixes:of(labels)
  local fit = supply.new_fit(shape, labels, self:candidates(labels), mix.period, mix.shuffled)
  if bent then
    fit.key, fit.bent = supply.key(shape, bent), bent
  end
  return fit
end

---@param fit tq.Fit
---@param candidate tq.Candidate
---@param place integer
---@return tq.PaintedTile
function Painter.tile(_, fit, candidate, place)
  return {
    key = ("%s:%d:%d"):format(fit.key, candidate.variant, place),
    shape = fit.shape,
    labels = fit.labels,
    weight = candidate.weight,
    variant = candidate.variant,
    place = place,
    bent = fit.bent,
  }
end

---@private
---@param label integer
---@return tq.Image
function Painter:_texture(label)
  local settings = self._settings
  self._textures[label] = self._textures[label]
    or prepare.texture(settings.surfaces[label], settings.lattice, settings.borders.crisp)
  return self._textures[label]
end

---@private
---@param label integer
---@param turned boolean
---@return tq.Fill
function Painter:_fill(label, turned)
  local key, settings = turned and -label or label, self._settings
  if not self._fills[key] then
    local surface, texture = settings.surfaces[label], self:_texture(label)
    texture = turned and texture:flip("diagonal") or texture
    self._fills[key] = fill.new(surface, texture, settings.lattice, settings.symmetric)
  end
  return self._fills[key]
end

---@param label integer
---@return integer[] rgb
function Painter:color(label)
  return prepare.mean_color(self:_texture(label))
end

---@private
---@param labels integer[] from the top layer down
---@return userdata[] borders of each layer with each one above it
function Painter:_borders_of(labels)
  local settings, list = self._settings, {}
  local surfaces, size = settings.surfaces, settings.lattice.tile_size
  for layer, under in ipairs(labels) do
    for above = 1, layer - 1 do
      local key = labels[above] * (#surfaces + 1) + under
      self._borders[key] = self._borders[key]
        or borders.between(surfaces[labels[above]], surfaces[under], settings.borders, size)
      list[#list + 1] = self._borders[key]
    end
  end
  return list
end

---The part of an image that fills a tile with a surface. If that has yet to be painted, its job is
---queued, and the image is false until then.
---@private
---@param tile tq.PaintedTile
---@param place tq.Place
---@param label integer
---@param queue table[]
---@return table source { image, x, y }
function Painter:_source(tile, place, label, queue)
  local settings = self._settings
  local surface, stagger = settings.surfaces[label], settings.lattice.stagger
  local x, y = place.x % surface.period, place.y % surface.period
  local colors = surface.layout == "shuffled" and place.colors or 0
  local variant = (tile.variant - 1) % #surface.weights + 1
  local turned = surface.directional
    and (stagger == "rows" or not stagger and mixes.runs_across(tile, label))
  local kind = 4 * label + (turned and 2 or 0) + (tile.shape.shift > 0 and 1 or 0)
  local key = (((kind * RADIX + variant) * RADIX + colors) * RADIX + y) * RADIX + x
  if queue.sources[key] then
    return queue.sources[key]
  end
  local source = { self._images:get(key) or false, 0, 0, whole = true }
  if not source[1] then
    local job =
      self:_fill(label, turned):job(tile.shape, { x = x, y = y, colors = colors }, variant)
    if job.sources[2] then
      job.weights = settings.masks and settings.masks:center(variant) or job.weights
      job.key, queue[#queue + 1] = key, job
    else
      source = job.sources[1]
    end
  end
  queue.sources[key] = source
  return source
end

---@private
---@param tile tq.PaintedTile
---@param mix tq.Mix
---@param queue table[] collects the jobs of fills
---@return table
function Painter:_job(tile, mix, queue)
  local masks, period, place = self._settings.masks, mix.period, ORIGIN
  if tile.place and tile.place > 0 then
    local rows = math.floor(tile.place / period)
    place = { x = tile.place % period, y = rows % period, colors = math.floor(rows / period) }
  end
  -- In a complete set, all arrangements of a mix have the same sources.
  local shared = place == ORIGIN and tile.variant == 1 and self._plain
  local sources = shared and queue.sources[mix]
  if not sources then
    sources = {}
    for i, label in ipairs(mix.labels) do
      sources[i] = label > 0 and self:_source(tile, place, label, queue) or NOTHING
    end
    queue.sources[mix] = shared and sources or queue.sources[mix]
  end
  mix.borders = mix.borders or self:_borders_of(mix.labels)
  local arrangement = self._mixes:arrange(mix, tile.labels)
  local job = {
    sources = sources,
    swells = arrangement.swells,
    borders = mix.borders,
    layer_of = arrangement.layer_of,
    weights = shapes.weights(tile.shape),
    patches = self._grain:patches(tile.shape, place, tile.variant),
  }
  if masks and sources[2] then
    masks:apply(job, tile.variant)
  elseif tile.bent then
    self.bends:apply(job, tile)
  end
  return job
end

---@private
---@param jobs table[]
---@param finished boolean whether they are tiles, which take the grid's shape, and not fills
---@return tq.Image[]
function Painter:_run(jobs, finished)
  local settings, shape = self._settings, self.shapes[1]
  self._noise = self._noise or grain.field(settings.lattice, settings.seed)
  return core.paint_tiles(jobs, {
    width = shape.width,
    height = shape.height,
    noise = self._noise,
    crisp = settings.borders.crisp,
    clipped = finished and shape.clipped,
    isometric = finished and settings.lattice.grid == "isometric",
  })
end

---@private
---@param tiles tq.PaintedTile[]
---@param first integer
---@param last integer
---@param images tq.Image[] gets the results at the same positions
function Painter:_paint_batch(tiles, first, last, images)
  local settings, queue, jobs = self._settings, { sources = {} }, {}
  local as_fills, features, is_square = {}, {}, settings.lattice.grid == "square"
  for at = first, last do
    local tile = tiles[at]
    local mix = self._mixes:of(tile.labels)
    local job, surface = self:_job(tile, mix, queue), settings.surfaces[mix.labels[1]]
    local is_plain = not mix.labels[2]
    -- A plain square tile is its fill, if that has an image to itself.
    if is_plain and is_square and job.sources[1].whole then
      as_fills[at] = job.sources[1]
    else
      jobs[#jobs + 1] = job
    end
    features[at] = is_plain and surface.features[tile.variant - #surface.weights] or nil
  end
  for i, image in ipairs(self:_run(queue, false)) do
    local key = queue[i].key
    queue.sources[key][1] = self._images:set(key, image)
  end
  local painted, taken = self:_run(jobs, true), 0
  for at = first, last do
    taken = as_fills[at] and taken or taken + 1
    local image, feature = as_fills[at] and as_fills[at][1] or painted[taken], features[at]
    images[at] = feature and prepare.add_feature(image, feature.texture, settings.borders.crisp)
      or image
  end
end

---Paints tiles, and leaves it to the caller to keep them.
---@param tiles tq.PaintedTile[]
---@return tq.Image[]
function Painter:paint(tiles)
  local images = {}
  for first = 1, #tiles, self._batch do
    self:_paint_batch(tiles, first, math.min(first + self._batch - 1, #tiles), images)
  end
  return images
end

---@param tiles tq.PaintedTile[]
---@return tq.Image[]
function Painter:images(tiles)
  local known, images, missing, positions = self._images, {}, {}, {}
  for i = 1, #tiles do
    local image = known:get(tiles[i].key)
    images[i] = image or false
    if not image then
      missing[#missing + 1], positions[#missing + 1] = tiles[i], i
    end
  end
  for i, image in ipairs(self:paint(missing)) do
    images[positions[i]] = known:set(missing[i].key, image)
  end
  return images
end

return painter

-- Makes tiles from surfaces, each only when it is asked for.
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

local CACHE_BYTES = 96 * 2 ^ 20
local BATCH = 256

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

---@class tq.Painter: tq.Supply
---@field private _settings tq.PainterOptions
---@field private _mixes tq.Mixes
---@field private _plain boolean whether a fill depends on neither a tile's shape nor its points
---@field private _grain tq.Grain
---@field private _fills table<integer, tq.Fill>
---@field private _borders table<integer, userdata>
---@field private _images tq.Cache of tiles by their keys, and of the sources of fills by number
---@field private _noise tq.Field?
local Painter = class.new "painter"

local painter = {}

---@param settings tq.PainterOptions
---@return tq.Painter
function painter.new(settings)
  local lattice, order = settings.lattice, borders.order(settings.surfaces, settings.borders)
  order[#order + 1] = 0
  local self = setmetatable({
    match = settings.match,
    shapes = shapes.of(lattice, settings.match)
      or errors.raise('"borders": triangles have no cells of their own, so they cannot be "hard"'),
    names = {},
    flips = { 0 },
    overhang = 0,
    _settings = settings,
    _mixes = mixes.new(settings, order),
    _plain = lattice.grid ~= "triangle",
    _fills = {},
    _borders = {},
    _images = cache.new(
      math.ceil(CACHE_BYTES / (4 * lattice.tile_width * lattice.tile_height + 512))
    ),
  }, Painter)
  for i, surface in ipairs(settings.surfaces) do
    self.names[i] = surface.name
    self._plain = self._plain and not surface.directional
  end
  local calm = settings.symmetric or settings.masks ~= nil
  self._grain = grain.new(lattice, "border", self._mixes.border_period, calm)
  return self
end

---@param shape tq.Shape
---@param labels integer[]
---@return tq.PaintedFit
function Painter:fit(shape, labels)
  return self._mixes:fit(shape, labels)
end

---@param fit tq.PaintedFit
---@param candidate tq.Candidate
---@param place integer
---@return tq.Tile
function Painter.tile(_, fit, candidate, place)
  return {
    key = ("%s:%d:%d"):format(fit.key, candidate.variant, place),
    shape = fit.shape,
    labels = fit.labels,
    weight = candidate.weight,
    fit = fit,
    variant = candidate.variant,
    place = place,
  }
end

---@private
---@param label integer
---@param turned boolean
---@return tq.Fill
function Painter:_fill(label, turned)
  local key, settings = turned and -label or label, self._settings
  if not self._fills[key] then
    local surface = settings.surfaces[label]
    local texture = prepare.texture(surface, settings.lattice, settings.borders.crisp)
    texture = turned and texture:flip("diagonal") or texture
    self._fills[key] = fill.new(surface, texture, settings.lattice, settings.symmetric)
  end
  return self._fills[key]
end

---@param label integer
---@return integer[] rgb
function Painter:color(label)
  local settings = self._settings
  return prepare.mean_color(prepare.texture(settings.surfaces[label], settings.lattice, false))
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
---@param tile tq.Tile
---@param place tq.Place
---@param label integer
---@param queue table[]
---@return table source { image, x, y }
function Painter:_source(tile, place, label, queue)
  local settings, fit = self._settings, tile.fit
  local surface, stagger = settings.surfaces[label], settings.lattice.stagger
  local x, y = place.x % surface.period, place.y % surface.period
  local colors = surface.layout == "shuffled" and place.colors or 0
  local variant = (tile.variant - 1) % #surface.weights + 1
  local turned = surface.directional
    and (stagger == "rows" or not stagger and mixes.runs_across(fit, label))
  local kind = 4 * label + (turned and 2 or 0) + (fit.shape.shift > 0 and 1 or 0)
  local key = (((kind * RADIX + variant) * RADIX + colors) * RADIX + y) * RADIX + x
  local source = self._images:get(key) or queue.sources[key]
  if not source then
    local job = self:_fill(label, turned):job(fit.shape, { x = x, y = y, colors = colors }, variant)
    if not job.sources[2] then
      return self._images:set(key, job.sources[1])
    end
    job.weights = settings.masks and settings.masks:center(variant) or job.weights
    source = { false, 0, 0, whole = true }
    job.key, queue.sources[key], queue[#queue + 1] = key, source, job
  end
  return source
end

---@private
---@param tile tq.Tile
---@param queue table[] collects the jobs of fills
---@return table
function Painter:_job(tile, queue)
  local fit, masks = tile.fit, self._settings.masks
  local mix, period, place = fit.mix, fit.period, ORIGIN
  if tile.place > 0 then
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
  local job = {
    sources = sources,
    swells = fit.arrangement.swells,
    borders = mix.borders,
    layer_of = fit.arrangement.layer_of,
    weights = shapes.weights(fit.shape),
    patches = self._grain:patches(fit.shape, place, tile.variant),
  }
  if masks and sources[2] then
    masks:apply(job, tile.variant)
  end
  return job
end

---@private
---@param jobs table[]
---@param clipped boolean
---@return tq.Image[]
function Painter:_paint(jobs, clipped)
  local settings, shape = self._settings, self.shapes[1]
  self._noise = self._noise or grain.field(settings.lattice, settings.seed)
  return core.paint_tiles(jobs, {
    width = shape.width,
    height = shape.height,
    noise = self._noise,
    crisp = settings.borders.crisp,
    clipped = clipped,
  })
end

---Projects a painted tile if need be, and draws its feature.
---@private
---@param tile tq.Tile
---@param image tq.Image
---@return tq.Image
function Painter:_finish(tile, image)
  local settings, layers = self._settings, tile.fit.mix.labels
  if settings.lattice.grid == "isometric" then
    image = core.project_isometric(image, settings.borders.crisp)
  end
  local surface = settings.surfaces[layers[1]]
  local feature = not layers[2] and surface.features[tile.variant - #surface.weights]
  return feature and prepare.add_feature(image, feature.texture, settings.borders.crisp) or image
end

---@private
---@param tiles tq.Tile[]
---@param wanted integer[] positions in `tiles`
---@param images tq.Image[] gets the results at those positions
function Painter:_make(tiles, wanted, images)
  local queue, jobs, origins, clipped = { sources = {} }, {}, {}, self.shapes[1].clipped
  for i, at in ipairs(wanted) do
    local job = self:_job(tiles[at], queue)
    -- A plain square tile is its fill, if that has an image to itself.
    local is_fill = not job.sources[2] and not clipped and job.sources[1].whole
    jobs[#jobs + 1] = not is_fill and job or nil
    origins[i] = is_fill and job.sources[1] or #jobs
  end
  for i, image in ipairs(self:_paint(queue, false)) do
    local key = queue[i].key
    self._images:set(key, queue.sources[key])[1] = image
  end
  local painted = self:_paint(jobs, clipped)
  for i, at in ipairs(wanted) do
    local image = painted[origins[i]] or origins[i][1]
    images[at] = self._images:set(tiles[at].key, self:_finish(tiles[at], image))
  end
end

---@param tiles tq.Tile[]
---@return tq.Image[]
function Painter:images(tiles)
  local images, wanted = {}, {}
  for i, tile in ipairs(tiles) do
    images[i] = self._images:get(tile.key) or false
    wanted[#wanted + 1] = not images[i] and i or nil
    if #wanted == BATCH or i == #tiles and wanted[1] then
      self:_make(tiles, wanted, images)
      wanted = {}
    end
  end
  return images
end

return painter

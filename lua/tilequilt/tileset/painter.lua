-- Makes tiles from surfaces, each only when it is asked for.
local borders = require "tilequilt.tileset.borders"
local cache = require "tilequilt.util.cache"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local corners = require "tilequilt.tileset.corners"
local errors = require "tilequilt.util.errors"
local fill = require "tilequilt.tileset.fill"
local grain = require "tilequilt.tileset.grain"
local prepare = require "tilequilt.tileset.prepare"
local shapes = require "tilequilt.tileset.shapes"

local CACHE_BYTES = 48 * 2 ^ 20
local BATCH = 256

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
---@field private _order integer[] the surfaces from the top down, and then 0 for nothing
---@field private _border_period integer
---@field private _fills table<string, tq.Fill>
---@field private _borders table<string, userdata>
---@field private _images tq.Cache
---@field private _noise tq.Field?
local Painter = class.new "painter"

local painter = {}

---@param settings tq.PainterOptions
---@return tq.Painter
function painter.new(settings)
  local lattice = settings.lattice
  local self = setmetatable({
    match = settings.match,
    shapes = shapes.of(lattice, settings.match)
      or errors.raise('"borders": triangles have no cells of their own, so they cannot be "hard"'),
    names = {},
    flips = { 0 },
    overhang = 0,
    _settings = settings,
    _order = borders.order(settings.surfaces, settings.borders),
    _border_period = 1,
    _fills = {},
    _borders = {},
    _images = cache.new(
      math.ceil(CACHE_BYTES / (4 * lattice.tile_width * lattice.tile_height + 512))
    ),
  }, Painter)
  table.insert(self._order, 0)
  for i, surface in ipairs(settings.surfaces) do
    self.names[i] = surface.name
    if surface.layout ~= "single" and not settings.masks then
      self._border_period = core.SHUFFLE_PERIOD
    end
  end
  return self
end

---@param shape tq.Shape
---@param labels integer[]
---@return tq.PaintedFit
function Painter:fit(shape, labels)
  return corners.fit(shape, labels, self._order, self._border_period, self._settings)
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
---@param top integer
---@param under integer
---@return userdata
function Painter:_border(top, under)
  local settings = self._settings
  local key = top * (#settings.surfaces + 1) + under
  self._borders[key] = self._borders[key]
    or borders.between(
      settings.surfaces[top],
      settings.surfaces[under],
      settings.borders,
      settings.lattice.tile_size
    )
  return self._borders[key]
end

---The layer that fills a tile with a surface. If that has yet to be painted, it gets a `job`.
---@private
---@param tile tq.Tile
---@param place tq.Place
---@param label integer
---@param queue table[]
---@return table source { image, x, y }
function Painter:_source(tile, place, label, queue)
  local surface, fit = self._settings.surfaces[label], tile.fit
  local period, count = surface.period, #surface.weights
  local colors = surface.layout == "shuffled" and place.colors or 0
  local variant = (tile.variant - 1) % count + 1
  local stagger = self._settings.lattice.stagger
  local turned = surface.directional
    and (stagger == "rows" or not stagger and corners.run_across(fit, label))
  local x, y = place.x % period, place.y % period
  local key = ("%s %d %d %d"):format(
    fit.shape.name,
    turned and -label or label,
    variant,
    (colors * period + y) * period + x
  )
  local source = queue[key] or self._images:get(key)
  if not source then
    local own = { x = x, y = y, period = period, colors = colors }
    local job = self:_fill(label, turned):job(fit.shape, own, variant)
    job.weights = self._settings.masks and self._settings.masks:center(variant) or job.weights
    source = job.layers[2] and { false, 0, 0 } or job.layers[1]
    job.key, queue[key], queue[#queue + 1] = key, source, job.layers[2] and job or nil
  end
  return source
end

---@private
---@param tile tq.Tile
---@param queue table[] collects the jobs of fills
---@return table
function Painter:_job(tile, queue)
  local settings, fit = self._settings, tile.fit
  local period = fit.period
  local place = {
    x = tile.place % period,
    y = math.floor(tile.place / period) % period,
    colors = math.floor(tile.place / (period * period)),
    period = self._border_period,
  }
  local layers, sources, position_of, layer_of = {}, {}, {}, {}
  for i, label in ipairs(fit.layers) do
    sources[i] = label > 0 and self:_source(tile, place, label, queue) or { false, 0, 0 }
    layers[i] = { false, 0, 0, corners.swell(fit, i) }
    for above = 1, i - 1 do
      layers[i][4 + above] = self:_border(fit.layers[above], label)
    end
    position_of[label] = i
  end
  for i, label in ipairs(fit.labels) do
    layer_of[i] = position_of[label]
  end
  local calm = settings.symmetric or settings.masks ~= nil
  local job = {
    weights = shapes.weights(fit.shape),
    layers = layers,
    sources = sources,
    layer_of = layer_of,
    patches = layers[2]
        and grain.patches(settings.lattice, fit.shape, place, "border", tile.variant, calm)
      or {},
    clipped = fit.shape.clipped,
  }
  if settings.masks and layers[2] then
    settings.masks:apply(job, tile.variant)
  end
  return job
end

---@private
---@param jobs table[]
---@return tq.Image[]
function Painter:_paint(jobs)
  local settings, shape = self._settings, self.shapes[1]
  self._noise = self._noise or grain.field(settings.lattice.tile_size, settings.seed)
  return core.paint_tiles(jobs, {
    width = shape.width,
    height = shape.height,
    noise = self._noise,
    crisp = settings.borders.crisp,
  })
end

---Projects a painted tile if need be, and draws its feature.
---@private
---@param tile tq.Tile
---@param image tq.Image
---@return tq.Image
function Painter:_finish(tile, image)
  local settings, layers = self._settings, tile.fit.layers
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
  local jobs, queue = {}, {}
  for i, at in ipairs(wanted) do
    jobs[i] = self:_job(tiles[at], queue)
  end
  for i, image in ipairs(self:_paint(queue)) do
    queue[queue[i].key][1] = image
    self._images:set(queue[i].key, queue[queue[i].key])
  end
  for _, job in ipairs(jobs) do
    for i, source in ipairs(job.sources) do
      job.layers[i][1], job.layers[i][2], job.layers[i][3] = source[1], source[2], source[3]
    end
  end
  for i, image in ipairs(self:_paint(jobs)) do
    local tile = tiles[wanted[i]]
    images[wanted[i]] = self:_finish(tile, image)
    self._images:set(tile.key, images[wanted[i]])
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

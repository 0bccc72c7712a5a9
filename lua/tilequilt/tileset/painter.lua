-- Makes tiles from surfaces, each only when it is asked for.
local borders = require "tilequilt.tileset.borders"
local cache = require "tilequilt.util.cache"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local fill = require "tilequilt.tileset.fill"
local grain = require "tilequilt.tileset.grain"
local prepare = require "tilequilt.tileset.prepare"
local shapes = require "tilequilt.tileset.shapes"
local supply = require "tilequilt.tileset.supply"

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
    shapes = shapes.of(lattice, settings.match),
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

---@param a integer
---@param b integer
---@return integer
local function common_multiple(a, b)
  local multiple = a
  while multiple % b ~= 0 do
    multiple = multiple + a
  end
  return multiple
end

---@param surface tq.Surface
---@return tq.Candidate[]
local function plain_candidates(surface)
  local total, rest, candidates = 0, 1, {}
  for _, weight in ipairs(surface.weights) do
    total = total + weight
  end
  for _, feature in ipairs(surface.features) do
    rest = math.max(rest - feature.chance, 0)
  end
  for i, weight in ipairs(surface.weights) do
    candidates[i] = { variant = i, weight = rest * weight / total, flips = 0 }
  end
  for _, feature in ipairs(surface.features) do
    local variant = #candidates + 1
    candidates[variant] =
      { variant = variant, weight = feature.chance, feature = feature.name, flips = 0 }
  end
  return candidates
end

---@param shape tq.Shape
---@param labels integer[]
---@return tq.Fit
function Painter:fit(shape, labels)
  local surfaces, counts, layers = self._settings.surfaces, {}, {}
  for _, label in ipairs(labels) do
    counts[label] = (counts[label] or 0) + 1
  end
  for _, label in ipairs(self._order) do
    layers[#layers + 1] = counts[label] and label or nil
  end
  local period, shuffled = layers[2] and self._border_period or 1, false
  local masks = self._settings.masks
  local variants = masks and layers[2] and masks:count(labels) or 1
  for _, label in ipairs(layers) do
    local surface = surfaces[label]
    if surface then
      period = common_multiple(period, surface.period)
      shuffled = shuffled or surface.layout == "shuffled"
      variants = math.max(variants, #surface.weights)
    end
  end
  local candidates = not layers[2] and layers[1] > 0 and plain_candidates(surfaces[layers[1]]) or {}
  for i = 1, layers[2] and variants or 0 do
    candidates[i] = { variant = i, weight = 1 / variants, flips = 0 }
  end
  local fit = supply.new_fit(shape, labels, candidates, period, shuffled)
  fit.layers, fit.counts = layers, counts
  return fit
end

---@param fit tq.Fit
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

---Whether the cells of a surface in a tile join others to their left or right, and none above or
---below.
---@param fit tq.Fit
---@param label integer
---@return boolean
local function runs_across(fit, label)
  local across, down, steps = false, false, fit.shape.steps
  for i, own in ipairs(fit.labels) do
    for j, other in ipairs(own == label and not fit.shape.clipped and fit.labels or {}) do
      local dx, dy = math.abs(steps[i][1] - steps[j][1]), math.abs(steps[i][2] - steps[j][2])
      across = across or other > 0 and dx == 1 and dy == 0
      down = down or other > 0 and dx == 0 and dy == 1
    end
  end
  return across and not down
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

---Weights alone give a lone corner a blunt cut, and leave two diagonal corners touching in a point.
---This rounds the first and settles the second, and keeps a road's bends as narrow as the road.
---@param fit tq.Fit
---@param position integer of the layer, from the top
---@return number
local function swell_of(fit, position)
  local labels, label = fit.labels, fit.layers[position]
  if #labels ~= 4 then
    return 0
  end
  local count = fit.counts[label]
  local diagonal = count == 2
    and (
      labels[1] == labels[4] and labels[1] == label
      or labels[2] == labels[3] and labels[2] == label
    )
  if label == 0 then
    return diagonal and 0.5 or count == 1 and 0.2 or 0
  elseif diagonal then
    return not fit.counts[0] and (position == 1 or fit.layers[3]) and 0.4 or 0
  end
  return count == 1 and 0.1 or 0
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
  local turned = surface.directional and runs_across(fit, label)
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
    layers[i] = { false, 0, 0, swell_of(fit, i) }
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
    settings.masks:apply(job, fit.labels, tile.variant)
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

-- The simple method: the top and the bottom pair of corners each blend under a horizontal mask, and
-- the two results under a vertical one.
local channels = require "tilequilt.texture.channels"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local field = require "tilequilt.raster.field"
local load = require "tilequilt.raster.load"
local noise = require "tilequilt.source.noise"
local options = require "tilequilt.util.options"
local shapes = require "tilequilt.tileset.shapes"

local WHAT = '"borders": "masks"'
local PICTURE = "string|image|field"

-- stylua: ignore
local MASKS = {
  type = "string|table",
  choices = { "linear", "smooth", "noisy", "dithered" },
  fields = {
    { "horizontal", PICTURE .. "|list", required = true, min = 1, max = 16, of = { type = PICTURE },
      help = "black on the left and white on the right; several are interchangeable" },
    { "vertical", PICTURE .. "|list", min = 1, max = 16, of = { type = PICTURE },
      help = "black at the top and white at the bottom; the horizontal ones turned, unless given" },
  },
}

-- How far apart two lines of a mask may be, as a share of black against white along all of them.
local TOLERANCE = 0.06

local BAYER = { [0] = 0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5 }

---Both lists hold their masks turned so that they rise from left to right.
---@class tq.RampMasks: tq.Masks
---@field private _lattice tq.Lattice
---@field private _seed integer
---@field private _ramp string?
---@field private _given tq.Field[][]?
---@field private _weights tq.Field[] by variant
local RampMasks = class.new "masks"

local ramp_masks = {}

---@param t number
---@return number
local function smoothstep(t)
  t = math.max(math.min(t, 1), 0)
  return t * t * (3 - 2 * t)
end

---Variants of the noisy ramp share its top and bottom rows.
---@param ramp string
---@param size integer
---@param seed integer
---@param variant integer
---@return tq.Field
local function built_in(ramp, size, seed, variant)
  local function rough(number)
    local settings = {
      type = "perlin",
      frequency = 2 / size,
      octaves = 2,
      period = size,
      seed = core.hash(seed, number),
    }
    return noise.new(settings):sample(0.5, 0.5, size, size)
  end
  local mask, shared, own = field.new(size, size), rough(1), rough(variant)
  for y = 0, size - 1 do
    for x = 0, size - 1 do
      local t = (x + 0.5) / size
      if ramp == "noisy" then
        local freedom = smoothstep(4 * math.min(y, size - 1 - y) / size)
        local push = shared:get(x, y) * (1 - freedom) + own:get(x, y) * freedom
        t = smoothstep(3 * (t - 0.5 + 1.1 * push * t * (1 - t)) + 0.5)
      elseif ramp == "dithered" then
        t = smoothstep(t) * 16 > BAYER[y % 4 * 4 + x % 4] + 0.5 and 1 or 0
      end
      mask:set(x, y, ramp == "smooth" and smoothstep(t) or t)
    end
  end
  return mask
end

---Running sums forgive dithering, but not a border that lies elsewhere.
---@param size integer
---@param difference fun(at: integer): number
---@return boolean
local function lines_differ(size, difference)
  local sum = 0
  for at = 0, size - 1 do
    sum = sum + difference(at)
    if math.abs(sum) > TOLERANCE * size + 0.5 then
      return true
    end
  end
  return false
end

local SIDES = {
  horizontal = { "left", "right", "top and bottom" },
  vertical = { "top", "bottom", "left and right" },
}

---@param mask tq.Field
---@param first tq.Field
---@param sides string[]
---@param what string
local function check_tiling(mask, first, sides, what)
  local size = mask:size()
  for value, x in ipairs { 0, size - 1 } do
    if lines_differ(size, function(y)
      return mask:get(x, y) - (value - 1)
    end) then
      errors.raise(
        "%s must be %s along its %s edge",
        what,
        value == 1 and "black" or "white",
        sides[value]
      )
    end
  end
  for i, other in ipairs { mask, first } do
    if
      lines_differ(size, function(x)
        return mask:get(x, size - 1) - other:get(x, 0)
      end)
    then
      errors.raise(
        "%s does not tile: its %s edges must match%s",
        what,
        sides[3],
        i == 2 and " those of the first mask" or ""
      )
    end
  end
end

---@param given any
---@param key "horizontal"|"vertical"
---@param size integer
---@return tq.Field[]
local function load_masks(given, key, size)
  local loaded = {}
  for i, entry in ipairs(class.of(given) == "table" and given or { given }) do
    local what = ('%s: "%s"%s'):format(WHAT, key, entry == given and "" or "[" .. i .. "]")
    local mask = channels.luminance(load.image(entry, what))
    mask = mask:resize(size, size, { filter = "linear", edge = "clamp" }):levels {}
    loaded[i] = key == "vertical" and mask:flip("diagonal") or mask
    check_tiling(loaded[i], loaded[1], SIDES[key], what)
  end
  return loaded
end

---@param given string|table|nil
---@param lattice tq.Lattice
---@param seed integer
---@return tq.RampMasks
function ramp_masks.new(given, lattice, seed)
  given = options.value(MASKS, given or "smooth", WHAT)
  local self = setmetatable({ _lattice = lattice, _seed = seed, _weights = {} }, RampMasks)
  if type(given) == "string" then
    self._ramp = given
  else
    local across = load_masks(given.horizontal, "horizontal", lattice.tile_size)
    self._given = {
      across,
      given.vertical and load_masks(given.vertical, "vertical", lattice.tile_size) or across,
    }
  end
  return self
end

---A mask counts only where it has different regions on its two sides.
---@param labels integer[]
---@return integer across
---@return integer down
function RampMasks:_counts(labels)
  local given = self._given
  local across = given and (labels[1] ~= labels[2] or labels[3] ~= labels[4]) and #given[1] or 1
  return across, given and (labels[1] ~= labels[3] or labels[2] ~= labels[4]) and #given[2] or 1
end

---@param labels integer[]
---@return integer
function RampMasks:count(labels)
  local across, down = self:_counts(labels)
  return across * down
end

---@return nil
function RampMasks.center() end

---@private
---@param axis integer
---@param number integer
---@return tq.Field[] sides the share of the first side, and of the second
function RampMasks:_shares(axis, number)
  local mask = self._given and self._given[axis][number]
    or built_in(self._ramp, self._lattice.tile_size, core.hash(self._seed, axis), number)
  mask = axis == 2 and mask:flip("diagonal") or mask
  return { core.weigh_fields({ mask }, 1, -1), mask }
end

---@param job table
---@param variant integer
function RampMasks:apply(job, variant)
  local first, second = variant, variant
  if self._given then
    local across, down = self:_counts(job.layer_of)
    first, second = (variant - 1) % across + 1, math.floor((variant - 1) / across) % down + 1
  end
  local key = first * 256 + second
  if not self._weights[key] then
    local weights = shapes.weights(shapes.of(self._lattice, "corner")[1])
    local columns, rows = self:_shares(1, first), self:_shares(2, second)
    for corner = 0, 3 do
      local plane = columns[corner % 2 + 1]:multiply(rows[math.floor(corner / 2) + 1])
      weights:paste(plane, 0, corner * self._lattice.tile_size)
    end
    self._weights[key] = weights
  end
  job.weights, job.mixed, job.swells = self._weights[key], true, {}
end

return ramp_masks

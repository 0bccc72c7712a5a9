-- Making a picture tile, and measuring how well it does.
local bridge = require "tilequilt.texture.bridge"
local channels = require "tilequilt.texture.channels"
local core = require "tilequilt.core"
local courses = require "tilequilt.texture.courses"
local errors = require "tilequilt.util.errors"
local even = require "tilequilt.texture.even"
local gradient = require "tilequilt.texture.gradient"
local offset = require "tilequilt.texture.offset"
local options = require "tilequilt.util.options"

local Texture = {}

---@alias tq.Axes { horizontal: boolean, vertical: boolean }

---@class tq.SeamlessOptions
---@field method "heal"|"cut"|"poisson"|"histogram"|"blend"|"mirror"|nil
---@field axis "both"|"horizontal"|"vertical"|nil
---@field flatten number?
---@field overlap number?
---@field mask "radial"|"linear"|tq.Texture|nil

-- stylua: ignore
local SCHEMA = {
  { "method", "string", default = "heal",
    choices = { "heal", "cut", "poisson", "histogram", "blend", "mirror" },
    help = "how the seams are hidden" },
  { "axis", "string", default = "both", choices = { "both", "horizontal", "vertical" },
    help = "which way the picture is to repeat" },
  { "flatten", "number", min = 0, max = 1,
    help = "uneven lighting to remove, 0 to 1 (default 0.8 for heal, poisson on both axes)" },
  { "overlap", "number", default = 0.2, min = 0.01, max = 0.5,
    help = "heal, cut: the share of each side that may be covered" },
  { "mask", "string|field|image", default = "radial", choices = { "radial", "linear" },
    help = "histogram, blend: where the original shows" },
}

local USUAL_FLATTEN = 0.8

---Runs a step that mends the seam between right and left once for each axis.
---@param fields tq.Field[]
---@param axes tq.Axes
---@param mend fun(fields: tq.Field[], repeats_down: boolean): tq.Field[]
---@return tq.Field[]
local function each_axis(fields, axes, mend)
  if axes.vertical then
    fields = channels.map(mend(channels.map(fields, core.transpose), false), core.transpose)
  end
  return axes.horizontal and mend(fields, axes.vertical) or fields
end

---@param field tq.Field
---@return tq.Field
local function beside_its_mirror_image(field)
  local width = field:size()
  return field:repeated(2, 1):paste(field:flip "horizontal", width, 0)
end

---@param fields tq.Field[]
---@param axes tq.Axes
---@param overlap number
---@param heal boolean whether colors may change
---@return tq.Field[]
local function cover_seams(fields, axes, overlap, heal)
  local join = heal and gradient.join or core.blend_fields
  fields = each_axis(fields, axes, function(picture)
    return courses.fit(picture, heal and "cubic" or "nearest")
  end)
  return each_axis(fields, axes, function(picture, repeats_down)
    if picture[1]:size() < 2 then
      return picture
    end
    local mask, x, y = bridge.find(picture, overlap, repeats_down)
    return channels.map(picture, function(field)
      return join(field, field:shift(-x, -y), mask)
    end)
  end)
end

---@type table<string, fun(fields: tq.Field[], axes: tq.Axes, settings: table): tq.Field[]>
local METHODS = {
  heal = function(fields, axes, settings)
    local heal = not fields[4] -- bending alpha would fog what is clear
    local tile = cover_seams(fields, axes, settings.overlap, heal)
    return even.border(heal and even.contrast(tile, fields) or tile, axes)
  end,
  cut = function(fields, axes, settings)
    return even.border(cover_seams(fields, axes, settings.overlap, false), axes)
  end,
  poisson = function(fields, axes)
    return channels.map(fields, gradient.close, axes)
  end,
  histogram = function(fields, axes, settings)
    return offset.blend(fields, axes, settings.mask, core.blend_histogram)
  end,
  blend = function(fields, axes, settings)
    return offset.blend(fields, axes, settings.mask, core.blend_fields)
  end,
  mirror = function(fields, axes)
    return each_axis(fields, axes, function(picture)
      return channels.map(picture, beside_its_mirror_image)
    end)
  end,
}

---A version that tiles. It has the same size, except that mirroring doubles it.
---@generic T: tq.Texture
---@param self T
---@param given tq.SeamlessOptions?
---@return T
function Texture.seamless(self, given)
  local settings, fields = options.check(SCHEMA, given, "seamless"), channels.split(self)
  local method, axis = settings.method, settings.axis
  local reason = ('with the method "%s"'):format(method)
  if method ~= "heal" and method ~= "cut" then
    options.forbid(given, { "overlap" }, "seamless", reason)
  end
  if method ~= "histogram" and method ~= "blend" then
    options.forbid(given, { "mask" }, "seamless", reason)
  end
  local low, high = fields[1]:range()
  if low == -math.huge or high == math.huge then
    errors.raise("seamless: the field has an infinite value; clip it with :levels")
  end

  -- What changes along a strip's other axis is seldom mere lighting.
  local bends = (method == "heal" or method == "poisson") and axis == "both"
  local flatten = settings.flatten or bends and USUAL_FLATTEN or 0
  if flatten > 0 then
    fields = even.light(fields, flatten)
  end
  local axes = { horizontal = axis ~= "vertical", vertical = axis ~= "horizontal" }
  return channels.merge(METHODS[method](fields, axes, settings))
end

---The mean step across the wrap edge, over the mean step between other neighbors. A seamless
---texture scores about 1 or less.
---@param self tq.Texture
---@return number horizontal for the seam between the right edge and the left
---@return number vertical for the seam between the bottom edge and the top
function Texture.seam_score(self)
  local fields = channels.split(self)
  return core.seam_score(fields), (core.seam_score(channels.map(fields, core.transpose)))
end

return { methods = Texture, SCHEMA = SCHEMA }

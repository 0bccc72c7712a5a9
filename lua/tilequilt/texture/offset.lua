-- The offset blend: a copy, shifted by half the size, shows where the original has its seams.
local channels = require "tilequilt.texture.channels"
local shapes = require "tilequilt.source.shapes"

local offset = {}

-- Keeps the sum of two weights above zero where both masks fall to nothing.
local LEAST_WEIGHT = 1e-4

---How much the original counts: 1 in the middle, and 0 at the borders that are to tile.
---@param mask "radial"|"linear"|tq.Texture
---@param width integer
---@param height integer
---@param axes tq.Axes
---@return tq.Field
local function weights_of(mask, width, height, axes)
  if mask ~= "radial" and mask ~= "linear" then
    local settings = { filter = "linear", edge = "clamp" }
    return channels.luminance(mask):resize(width, height, settings):levels {}
  end
  local x, y = (width - 1) / 2, (height - 1) / 2
  local across, down = math.max(x, 0.5), math.max(y, 0.5)
  local distance = shapes.distance(0, 0):scale(across, down):shift(x, y)
  if mask == "linear" or not (axes.horizontal and axes.vertical) then
    distance = shapes.source(axes.horizontal and shapes.ramp(x, 0, x + across, 0):abs() or 0)
    distance = distance:max(axes.vertical and shapes.ramp(0, y, 0, y + down):abs() or 0)
  end
  return (1 - distance):max(0):sample(0, 0, width, height)
end

---@param fields tq.Field[]
---@param axes tq.Axes
---@param mask "radial"|"linear"|tq.Texture
---@param mix fun(original: tq.Field, copy: tq.Field, share: tq.Field): tq.Field
---@return tq.Field[]
function offset.blend(fields, axes, mask, mix)
  local width, height = fields[1]:size()
  local dx = axes.horizontal and math.floor(width / 2) or 0
  local dy = axes.vertical and math.floor(height / 2) or 0
  local original = shapes.source(weights_of(mask, width, height, axes), { edge = "repeat" })
    + LEAST_WEIGHT
  local copy = original:shift(dx, dy)
  local share = (copy / (original + copy)):sample(0, 0, width, height)
  return channels.map(fields, function(field)
    return mix(field, field:shift(dx, dy), share)
  end)
end

return offset

-- The noise that roughens borders. Each point of a tile brings a patch of it, centered on itself,
-- so tiles that share a point share its noise, whatever their shape.
local core = require "tilequilt.core"
local noise = require "tilequilt.source.noise"

local grain = {}

-- The side of the noise, in tiles, and how much of that a patch may need around its center.
local SIDE, REACH = 8, 2

---@param tile_size integer
---@param seed integer
---@return tq.Field
function grain.field(tile_size, seed)
  local octaves = {
    { frequency = 0.55 / tile_size, amplitude = 1 },
    { frequency = 1.5 / tile_size, amplitude = 0.34 },
    { frequency = 4 / tile_size, amplitude = 0.08 },
  }
  local source = noise.new { octaves = octaves, seed = seed } * 1.6
  return source:sample(0, 0, SIDE * tile_size, SIDE * tile_size)
end

---@param patches (integer|false)[]
---@param size integer
---@param point number[]
---@param hash integer
local function add_patch(patches, size, point, hash)
  local room = (SIDE - 2 * REACH) * size
  patches[#patches + 1] = REACH * size + hash % room - math.floor(point[1])
  patches[#patches + 1] = REACH * size + math.floor(hash / room) % room - math.floor(point[2])
end

---Where each point's patch starts in the noise, and then the interior's.
---@param lattice tq.Lattice
---@param shape tq.Shape
---@param place tq.Place
---@param purpose string
---@param variant integer
---@param calm boolean leave the tile's edges without noise
---@return (integer|false)[]
function grain.patches(lattice, shape, place, purpose, variant, calm)
  local patches, size = {}, lattice.tile_size
  local period = place.period % core.SHUFFLE_PERIOD == 0 and core.SHUFFLE_PERIOD or 1
  for i, point in ipairs(shape.points) do
    if calm then
      patches[2 * i - 1], patches[2 * i] = false, false
    else
      local x, y = lattice:walk(place.x, place.y, period > 1 and shape.steps[i] or { 0, 0 })
      add_patch(patches, size, point, core.hash(purpose, x % period, y % period) % 2 ^ 30)
    end
  end
  if calm or variant > 1 then
    add_patch(patches, size, { 0, 0 }, core.hash(purpose, variant) % 2 ^ 30)
  end
  return patches
end

return grain

-- The noise that roughens borders. Each point of a tile brings a patch of it, centered on itself,
-- so tiles that share a point share its noise, whatever their shape.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local noise = require "tilequilt.source.noise"

-- The side of the noise, in tiles, and how much of that a patch may need around its center.
local SIDE, REACH = 8, 2

---@class tq.Grain
---@field private _lattice tq.Lattice
---@field private _purpose string
---@field private _period integer
---@field private _calm boolean
---@field private _patches table<integer, (integer|false)[]>
local Grain = class.new "grain"

local grain = {}

---The smallest hexagons are much longer than they are wide.
---@param lattice tq.Lattice
---@return integer
local function unit_of(lattice)
  return math.max(lattice.tile_size, 3 * (lattice.cap or 0))
end

---@param lattice tq.Lattice
---@param seed integer
---@return tq.Field
function grain.field(lattice, seed)
  local tile_size = unit_of(lattice)
  local octaves = {
    { frequency = 0.55 / tile_size, amplitude = 1 },
    { frequency = 1.5 / tile_size, amplitude = 0.34 },
    { frequency = 4 / tile_size, amplitude = 0.08 },
  }
  local source = noise.new { octaves = octaves, seed = seed } * 1.6
  return source:sample(0, 0, SIDE * tile_size, SIDE * tile_size)
end

---@param lattice tq.Lattice
---@param purpose string
---@param period integer after how many tiles the patches come round
---@param calm boolean leave the edges of tiles without noise
---@return tq.Grain
function grain.new(lattice, purpose, period, calm)
  local self =
    { _lattice = lattice, _purpose = purpose, _period = period, _calm = calm, _patches = {} }
  return setmetatable(self, Grain)
end

---@param patches (integer|false)[]
---@param size integer
---@param point number[]
---@param hash integer
local function add_patch(patches, size, point, hash)
  local room = (SIDE - 2 * REACH) * size
  patches[#patches + 1] = REACH * size + hash % room - math.floor(point[1])
  patches[#patches + 1] = REACH * size
    + math.floor(hash % 2 ^ 30 / room) % room
    - math.floor(point[2])
end

---Where each point's patch starts in the noise, and then the interior's.
---@param shape tq.Shape
---@param place tq.Place
---@param variant integer
---@return (integer|false)[]
function Grain:patches(shape, place, variant)
  local period, size = self._period, unit_of(self._lattice)
  local key = (variant * period + place.y % period) * period + place.x % period
  key = shape.shift > 0 and -key or key
  if self._patches[key] then
    return self._patches[key]
  end
  local patches = {}
  for i, point in ipairs(shape.points) do
    if self._calm then
      patches[2 * i - 1], patches[2 * i] = false, false
    else
      local x, y = self._lattice:walk(place.x, place.y, period > 1 and shape.steps[i] or { 0, 0 })
      add_patch(patches, size, point, core.hash(self._purpose, x % period, y % period))
    end
  end
  if self._calm or variant > 1 then
    add_patch(patches, size, { 0, 0 }, core.hash(self._purpose, variant))
  end
  self._patches[key] = patches
  return patches
end

return grain

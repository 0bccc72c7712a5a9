-- Picks the places of a texture that tiles are cut from. Whatever catches the eye in a photograph
-- gives its repeats away, so of a few random places the plainest wins.
local channels = require "tilequilt.texture.channels"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"

-- Samples per tile at which plainness is judged: fine grain does not count.
local DETAIL = 4

-- The longest side of a cut, in tiles.
local LONGEST = 6

---@class tq.Cuts
---@field private _seed integer
---@field private _width integer
---@field private _height integer
---@field private _scale number from the texture's pixels to those of `_oddness`
---@field private _oddness tq.Field? how far each place is from the mean color
---@field private _known table<any, integer[]>
local Cuts = class.new "cuts"

local cuts = {}

---@param texture tq.Image
---@param scale number
---@return tq.Field oddness with enough of itself repeated that no cut has to wrap
local function oddness_of(texture, scale)
  local width, height = texture:size()
  width, height = math.ceil(width * scale), math.ceil(height * scale)
  local squares = channels.map(channels.colors(texture:resize(width, height)), function(color)
    local offset =
      core.weigh_fields({ color }, -color:resize(1, 1, { filter = "linear" }):get(0, 0), 1)
    return offset:multiply(offset)
  end)
  local spare = LONGEST * DETAIL + 1
  return core.raster_window(
    core.weigh_fields(squares, 0, 1, 1, 1),
    width + spare,
    height + spare,
    0,
    0,
    "repeat"
  )
end

---@param surface tq.Surface
---@param texture tq.Image
---@param tile_size integer
---@return tq.Cuts
function cuts.new(surface, texture, tile_size)
  local self = { _seed = surface.seed, _scale = DETAIL / tile_size, _known = {} }
  self._width, self._height = texture:size()
  self._oddness = surface.picture and oddness_of(texture, self._scale)
  return setmetatable(self, Cuts)
end

---The top left of a cut, which is the same each time that its name is asked for.
---@param name string|integer
---@param across number its size in tiles
---@param down number
---@return integer x
---@return integer y
function Cuts:find(name, across, down)
  if not self._known[name] then
    local least = math.huge
    -- Small cuts come round most often, and have the most places to choose from.
    for attempt = 1, self._oddness and math.ceil(24 / math.sqrt(across * down)) or 1 do
      local x = math.floor(core.random(self._seed, name, attempt, "x") * self._width)
      local y = math.floor(core.random(self._seed, name, attempt, "y") * self._height)
      local left, top = math.floor(x * self._scale), math.floor(y * self._scale)
      local part = self._oddness and self._oddness:crop(left, top, across * DETAIL, down * DETAIL)
      local oddness = part and select(2, part:range()) or 0
      if oddness < least then
        self._known[name], least = { x, y }, oddness
      end
    end
  end
  return self._known[name][1], self._known[name][2]
end

return cuts

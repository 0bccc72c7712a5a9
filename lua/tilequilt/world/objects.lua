-- The things that stand in a world, as designers give them and get them.
--
-- An object is plain data. What many share (`kind`, `sprite`, a size of one cell) is behind its
-- metatable.
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"
local properties = require "tilequilt.map.properties"

local objects = {}

---An entry of one of a map's lists.
---@class tq.Object
---@field name string
---@field kind "building"|"village"|"scatter"|"object"
---@field x number its first column; for scatter, where it stands
---@field y number
---@field width integer
---@field height integer
---@field sprite tq.Image?
---@field passable boolean? of one that a layer added
---@field properties table<string, string|number|boolean>?

objects.LISTS = { "buildings", "villages", "scatter", "objects" }

---How far from the origin a world may be asked for, in cells.
objects.MAX_COORDINATE = 2 ^ 32

---How many cells a sprite may reach beyond its footprint, unless the recipe holds a larger one.
objects.OVERHANG = 3

local COORDINATE = { type = "integer", min = -objects.MAX_COORDINATE, max = objects.MAX_COORDINATE }

---@param value any
---@param what string
---@return integer
function objects.coordinate(value, what)
  return options.value(COORDINATE, value, what)
end

---The metatable for objects that look alike.
---@param kind string
---@param sprite tq.Image?
---@return table
function objects.appearance(kind, sprite)
  return { __index = { kind = kind, sprite = sprite, width = 1, height = 1 } }
end

-- stylua: ignore
local SCHEMA = {
  { "name", "string", required = true, help = "what it is" },
  { "x", "integer", required = true, min = COORDINATE.min, max = COORDINATE.max,
    help = "its first column" },
  { "y", "integer", required = true, min = COORDINATE.min, max = COORDINATE.max,
    help = "its first row" },
  { "width", "integer", default = 1, min = 1, max = 64, help = "in cells" },
  { "height", "integer", default = 1, min = 1, max = 64, help = "in cells" },
  { "sprite", "image", help = "drawn with its bottom center on the footprint's" },
  { "passable", "boolean", default = false,
    help = "whether roads, scatter and walkers may cross it" },
  properties.SPEC,
}

---An object of a designer's layer.
---@param given any
---@param what string
---@return table
function objects.check(given, what)
  local object = options.check(SCHEMA, given, what)
  local sprite = object.sprite
  object.sprite, object.properties = nil, properties.check(object.properties, what)
  return setmetatable(object, objects.appearance("object", sprite))
end

---How many cells a sprite reaches beyond a footprint, to the side or above.
---@param sprite tq.Image
---@param width integer
---@param height integer
---@param tile_size integer
---@return integer
function objects.overhang(sprite, width, height, tile_size)
  local across, down = sprite:size()
  return math.ceil(math.max((across / tile_size - width) / 2, down / tile_size - height, 0))
end

---Raises if a sprite could reach into an area unnoticed.
---@param object table
---@param plan tq.Plan
function objects.check_overhang(object, plan)
  local sprite, allowed = object.sprite, plan.overhang
  if sprite and objects.overhang(sprite, object.width, object.height, plan.tile_size) > allowed then
    local message = 'the sprite of "%s" reaches more than %d cells beyond its footprint'
    errors.raise(message .. ": give it a larger one", object.name, allowed)
  end
end

---A copy that shares no table with the original, so that no change to it reaches a cache.
---@param object table
---@return table
function objects.copy(object)
  local copy = {}
  for key, value in pairs(object) do
    copy[key] = type(value) == "table" and objects.copy(value) or value
  end
  local appearance = getmetatable(object)
  if appearance and not copy.properties and object.properties then -- its kind's, which all share
    copy.properties = objects.copy(object.properties)
  end
  return setmetatable(copy, appearance)
end

return objects

-- All the Wang tiles of a quilt, as a tile set for Tiled.
local atlas = require "tilequilt.tileset.atlas"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"
local save = require "tilequilt.formats.save_tileset"
local set = require "tilequilt.tileset.set"
local size = require "tilequilt.terrain.size"

local export = {}

-- A Wang set cannot be split, so the atlas is one picture, however large.
local MAX_SIDE, MAX_COLORS = 16384, 16

-- A tile set lists labels in reading order. These are their places among the clockwise colors.
local READING_ORDER = { corner = { 1, 2, 4, 3 }, edge = { 1, 4, 2, 3 } }

local SCHEMA = { atlas.SCHEMA[1] }

---@param shape tq.QuiltShape
---@param extrude integer
local function check_size(shape, extrude)
  local function fits(trial)
    local side = trial.colors * trial.colors * (trial.tile_size + 2 * extrude)
    return trial.colors <= MAX_COLORS and side <= MAX_SIDE
  end
  if not fits(shape) then
    errors.raise(
      "save: %.0f tiles of %d pixels are too many for one atlas: %s",
      size.estimate(shape, 1).count,
      shape.tile_size,
      size.remedy(shape, fits)
    )
  end
end

---@param shape tq.QuiltShape
---@param order integer[]
---@param tile_of fun(colors: integer[]): tq.Texture
---@return tq.ReadyTile[]
local function all_tiles(shape, order, tile_of)
  local tiles = {}
  for number = 1, size.estimate(shape, 1).count do
    local colors, labels, rest = {}, {}, number - 1
    for i = 4, 1, -1 do
      colors[i], rest = rest % shape.colors + 1, math.floor(rest / shape.colors)
    end
    for i, place in ipairs(order) do
      labels[i] = colors[place]
    end
    tiles[number] = { image = tile_of(colors), labels = labels }
  end
  return tiles
end

---@param shape tq.QuiltShape
---@param tile_of fun(colors: integer[]): tq.Texture
---@param path string
---@param given { extrude: integer? }?
---@return tq.Output[]
function export.outputs(shape, tile_of, path, given)
  local extrude = options.check(SCHEMA, given, "save").extrude
  check_size(shape, extrude)
  local match = shape.method == "corners" and "corner" or "edge"
  local names, colors = {}, {}
  for i = 1, shape.colors do
    names[i] = ("color %d"):format(i)
    colors[i] =
      { core.hash(i, "red") % 256, core.hash(i, "green") % 256, core.hash(i, "blue") % 256 }
  end
  local tiles = all_tiles(shape, READING_ORDER[match], tile_of)
  return save.outputs(
    set.new {
      tile_size = shape.tile_size,
      match = match,
      regions = names,
      colors = colors,
      tiles = tiles,
    },
    path,
    { extrude = extrude, max_atlas_size = MAX_SIDE }
  )
end

return export

-- The tiles of a Tiled layer, in any encoding.
local core = require "tilequilt.core"
local document = require "tilequilt.import.tiled.document"
local grid = require "tilequilt.raster.grid"
local refusal = require "tilequilt.util.refusal"
local sheet = require "tilequilt.import.spreadsheet.sheet"

local gids = {}

local FARTHEST = 2 ^ 30

---@param part table a layer or one of its chunks
---@param layer table
---@param width integer
---@param height integer
---@return tq.Grid
local function decode(part, layer, width, height)
  local encoding, compression =
    document.text(layer, "encoding"), document.text(layer, "compression")
  if encoding == "base64" then
    if compression and compression ~= "zlib" and compression ~= "gzip" then
      local advice = 'in Map Properties, set "Tile Layer Format" to zlib or CSV'
      refusal.refuse('its layers are compressed with "%s"; %s', compression, advice)
    end
    local packed = document.text(part, "data") or ""
    return refusal.demand(core.unpack_cells(packed, compression ~= nil, width, height))
  elseif encoding and encoding ~= "csv" and encoding ~= "lua" then
    refusal.refuse('its layers have the unknown encoding "%s"', encoding)
  end
  local list = part.tiles and {} or part.data
  for i, tile in ipairs(document.list(part, "tiles")) do
    list[i] = tile.gid or 0
  end
  local cells = grid.new(width, height)
  for i, value in ipairs(document.numbers(list, "data", width * height)) do
    local gid = document.whole(value, "data", 0, 2 ^ 32 - 1)
    cells:set((i - 1) % width, math.floor((i - 1) / width), gid < 2 ^ 31 and gid or gid - 2 ^ 32)
  end
  return cells
end

---@param part table a layer or a chunk
---@return tq.Area
function gids.area(part)
  return {
    x = document.integer(part, "x", -FARTHEST, FARTHEST, 0),
    y = document.integer(part, "y", -FARTHEST, FARTHEST, 0),
    width = document.integer(part, "width", 1, FARTHEST),
    height = document.integer(part, "height", 1, FARTHEST),
  }
end

-- By the top three bits of a GID, which run the other way.
local FLIPS = { [0] = 0, 4, 2, 6, 1, 5, 3, 7 }

---Calls `visit` for each tile. Its flips are the sum of 1 for horizontal, 2 for vertical and 4 for
---diagonal.
---@param layer table
---@param visit fun(x: integer, y: integer, gid: integer, flips: integer)
function gids.each(layer, visit)
  local room = 2 * sheet.MAX_CELLS
  for _, part in ipairs(layer.chunks and document.list(layer, "chunks") or { layer }) do
    local area = gids.area(part)
    sheet.check_size(area.width, area.height)
    room = room - area.width * area.height
    if room < 0 then
      refusal.refuse("its chunks have more than %.0f cells", 2 * sheet.MAX_CELLS)
    end
    local cells = decode(part, layer, area.width, area.height)
    for y = 0, area.height - 1 do
      for x = 0, area.width - 1 do
        local value = cells:get(x, y) % 2 ^ 32
        local gid = math.floor(value % 2 ^ 28)
        if gid > 0 then
          visit(area.x + x, area.y + y, gid, FLIPS[math.floor(value / 2 ^ 29)])
        end
      end
    end
  end
end

return gids

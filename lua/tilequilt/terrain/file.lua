-- The file of a quilt. It holds the options and the exemplar, because these give the same pieces
-- again on any machine, and are much smaller than the pieces.
--
--   tilequilt quilt 1
--   METHOD TILE_SIZE COLORS FLIP TURN KIND WIDTH HEIGHT CHECKSUM
--   the exemplar's bytes
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"
local size = require "tilequilt.terrain.size"

local file = {}

local VERSION = "1"
local HEADER = "^(([%l_]+) (%d+) (%d+) ([01]) ([01]) (%l+) (%d+) (%d+)) (%d+)\n()"

---@param description string
---@param bytes string
---@return string
local function checksum(description, bytes)
  return ("%.0f"):format(core.hash(description, bytes))
end

---@param shape tq.QuiltShape
---@param exemplar tq.Texture
---@return string bytes
function file.encode(shape, exemplar)
  local bytes = exemplar:bytes()
  local description = ("%s %d %d %d %d %s %d %d"):format(
    shape.method,
    shape.tile_size,
    shape.colors,
    shape.flip and 1 or 0,
    shape.turn and 1 or 0,
    class.of(exemplar),
    exemplar:size()
  )
  local header = "tilequilt quilt %s\n%s %s\n"
  return header:format(VERSION, description, checksum(description, bytes)) .. bytes
end

---Raises or gives nothing unless the file is whole.
---@param body string what follows the first line
---@return tq.QuiltShape? shape
---@return tq.Texture? exemplar
local function parse(body)
  local description, method, tile_size, colors, flip, turn, kind, width, height, sum, start =
    body:sub(1, 200):match(HEADER)
  local bytes = body:sub(start)
  if checksum(description, bytes) ~= sum or #bytes ~= 4 * width * height or kind == "grid" then
    return nil
  end
  local settings = options.check(size.SCHEMA, {
    method = method,
    tile_size = tonumber(tile_size),
    colors = tonumber(colors),
    flip = flip == "1",
    turn = turn == "1",
  }, "quilt")
  local exemplar = core.new_raster(kind, tonumber(width), tonumber(height))
  core.set_bytes(exemplar, bytes)
  return size.shape(settings), exemplar
end

---@param bytes string
---@return tq.QuiltShape? shape
---@return tq.Texture|string exemplar or else the reason
function file.decode(bytes)
  local version, start = bytes:sub(1, 40):match("^tilequilt quilt (%d+)\r?\n()")
  if not version then
    return nil, "it is not a quilt"
  elseif version ~= VERSION then
    return nil, ("it is a quilt of version %s, which needs a newer tilequilt"):format(version)
  end
  local ok, shape, exemplar = errors.attempt(parse, bytes:sub(start))
  if not (ok and shape) then
    return nil, "it is cut short or damaged"
  end
  return shape, exemplar
end

return file

-- The tile sets of a Tiled file: itself, those embedded in it, and those that it refers to.
local document = require "tilequilt.import.tiled.document"
local markup = require "tilequilt.import.markup"
local paths = require "tilequilt.util.paths"
local refusal = require "tilequilt.util.refusal"
local terrains = require "tilequilt.import.tiled.terrains"

local sources = {}

local MOST_SETS = 256

---@param bytes string
---@return table
local function parse_tileset(bytes)
  local node, is_map = document.recognize(markup.read(bytes))
  return not is_map and node or refusal.refuse("it is no tile set of Tiled")
end

---@param node table
---@param is_map boolean
---@param folder string
---@return tq.TiledSource[]
function sources.of(node, is_map, folder)
  local found, entries = {}, is_map and document.list(node, "tilesets") or { node }
  if #entries > MOST_SETS then
    refusal.refuse("it has more than %d tile sets", MOST_SETS)
  end
  for i, entry in ipairs(entries) do
    local first_gid = document.integer(entry, "firstgid", 1, terrains.MAX_ID, 1)
    -- Older Lua files name the set's file, and embed it too.
    local file = document.text(entry, "source")
      or not entry.tilewidth and document.text(entry, "filename")
    found[i] = { node = entry, folder = folder, first_gid = first_gid }
    if file then
      local path = paths.join(folder, file)
      found[i].folder = paths.split(path)
      found[i].node = refusal.demand(markup.load(path, parse_tileset))
    end
  end
  return found
end

return sources

-- Tiled's Lua format, which STI loads. It differs from the JSON in what it spells out.
local color = require "tilequilt.util.color"
local data = require "tilequilt.util.data"

local lua = {}

---Properties are by name here, and never missing.
---@param owner table
local function index_properties(owner)
  local values = {}
  for _, property in ipairs(owner.properties or {}) do
    values[property.name] = property.value
  end
  owner.properties = values
end

---@param set table
local function adapt_tileset(set)
  index_properties(set)
  set.tileoffset = set.tileoffset or { x = 0, y = 0 }
  set.objectalignment = set.objectalignment or "unspecified"
  set.grid = set.grid
    or { orientation = "orthogonal", width = set.tilewidth, height = set.tileheight }
  set.tiles, set.wangsets = set.tiles or {}, set.wangsets or {}
  for _, tile in ipairs(set.tiles) do
    index_properties(tile)
  end
  for _, wang_set in ipairs(set.wangsets) do
    index_properties(wang_set)
    for _, entry in ipairs(wang_set.colors) do
      local rgb = color.parse(entry.color)
      entry.color, entry.properties = { rgb[1], rgb[2], rgb[3] }, {}
    end
  end
end

---@param layer table
local function adapt_layer(layer)
  index_properties(layer)
  layer.offsetx, layer.offsety, layer.parallaxx, layer.parallaxy = 0, layer.offsety or 0, 1, 1
  layer.encoding = layer.type == "tilelayer" and "lua" or nil
  for _, object in ipairs(layer.objects or {}) do
    index_properties(object)
    object.shape, object.point = object.point and "point" or "rectangle", nil
  end
end

---@type tq.Exporter
function lua.export(_, export)
  local map = export.tiled()
  index_properties(map)
  map.type, map.version, map.luaversion = nil, "1.5", "5.1"
  for _, set in ipairs(map.tilesets) do
    adapt_tileset(set)
  end
  for _, layer in ipairs(map.layers) do
    adapt_layer(layer)
  end
  return data.encode(map)
end

return lua

-- CSV: the regions by name, and beside them the tile layers, the objects and the map's figures.
local literal = require "tilequilt.formats.literal"
local objects = require "tilequilt.formats.objects"
local sorted_keys = require "tilequilt.util.sorted_keys"
local text = require "tilequilt.util.text"
local tmx = require "tilequilt.formats.tmx"

local csv = {}

local FLAG_UNIT = 2 ^ 28

---A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. Text that
---starts with an apostrophe gets one more, so that taking one off always gives the text back.
---@param value string|number|boolean|nil
---@return string
local function cell_of(value)
  if type(value) ~= "string" then
    return value == nil and "" or literal(value)
  elseif value:find("^%s*[=+@-]") or value:find("^['\t\r]") then
    value = "'" .. value
  end
  local is_plain = not literal(value):find('[%c",;]')
    and not value:find("^ ")
    and not value:find(" $")
  return is_plain and value or '"' .. value:gsub('"', '""') .. '"'
end

---@param width integer
---@param height integer
---@param value_at fun(column: integer, row: integer): any both count from 1
---@return string
local function encode(width, height, value_at)
  local rows, row, known = {}, {}, {}
  for y = 1, height do
    for x = 1, width do
      local value = value_at(x, y)
      row[x] = known[value] or cell_of(value)
      if value ~= nil then
        known[value] = row[x]
      end
    end
    rows[y] = table.concat(row, ",") .. "\n"
  end
  local bytes = table.concat(rows)
  -- Without the mark, Excel reads letters beyond ASCII in a legacy code page.
  return bytes:find("[\128-\255]") and text.BYTE_ORDER_MARK .. bytes or bytes
end

local COLUMNS = { "kind", "name", "x", "y", "width", "height" }

---@param map tq.Map
---@return string
local function encode_objects(map)
  local listed, names = objects.listed(map), {}
  for i, entry in ipairs(listed) do
    local object = entry.object
    listed[i] = { entry.kind, object.name, object.x, object.y, object.width, object.height }
    listed[i].properties = objects.properties(object)
    for name in pairs(listed[i].properties) do
      names[name] = true
    end
  end
  names = sorted_keys(names)
  return encode(#COLUMNS + #names, #listed + 1, function(x, y)
    local name, row = names[x - #COLUMNS], listed[y - 1]
    if row and name then
      return row.properties[name]
    end
    return (row or COLUMNS)[x] or name
  end)
end

---Tiles count from 0 in their own layer's set, as in Tiled's CSV, with -1 for none.
---@param layer table
---@param first_gid integer
---@return string
local function encode_layer(layer, first_gid)
  return encode(layer.width, layer.height, function(x, y)
    local gid = layer.data[(y - 1) * layer.width + x]
    return gid % FLAG_UNIT == 0 and -1 or gid - first_gid
  end)
end

---@type tq.Exporter
function csv.export(map, export)
  local tiled, first_gids = export.tiled(), {}
  for _, set in ipairs(tiled.tilesets) do
    first_gids[set.name] = set.firstgid
    tmx.add_tileset(export, set)
  end
  for _, layer in ipairs(tiled.layers) do
    export.add(layer.name .. ".csv", encode_layer(layer, first_gids[layer.name]))
  end
  export.add("objects.csv", encode_objects(map))
  local figures = tiled.properties
  export.add(
    "properties.csv",
    encode(2, #figures, function(x, y)
      return figures[y][x == 1 and "name" or "value"]
    end)
  )
  return encode(map.width, map.height, function(x, y)
    return map:region(map.x + x - 1, map.y + y - 1)
  end)
end

return csv

-- Tiled's XML formats: TMX for maps and TSX for tile sets.
local tileset = require "tilequilt.formats.tileset"
local xml = require "tilequilt.formats.xml"

local tmx = {}

---An element whose attributes are named as in the JSON.
---@param tag string
---@param source table?
---@param keys string separated by spaces
---@param children tq.XmlElement[]|string|nil
---@return tq.XmlElement? element nil without a source
local function element(tag, source, keys, children)
  if not source then
    return nil
  end
  local attributes = {}
  for key in keys:gmatch("%S+") do
    local value = source[key]
    if type(value) == "boolean" and key ~= "value" then
      value = value and 1 or 0
    end
    attributes[#attributes + 1] = { key, value }
  end
  return { tag, attributes, children }
end

---@param children tq.XmlElement[] to add to
---@param list table[]?
---@param convert fun(entry: table): tq.XmlElement
---@return tq.XmlElement[] children
local function add_each(children, list, convert)
  for _, entry in ipairs(list or {}) do
    children[#children + 1] = convert(entry)
  end
  return children
end

---@param owner table
---@return tq.XmlElement[] children the owner's first
local function properties_of(owner)
  local children = add_each({}, owner.properties, function(property)
    return element("property", property, "name type value")
  end)
  return { children[1] and { "properties", {}, children } }
end

---@param set table
---@return tq.XmlElement
local function wang_set_element(set)
  local children = add_each({}, set.colors, function(color)
    return element("wangcolor", color, "name color tile probability")
  end)
  add_each(children, set.wangtiles, function(tile)
    return {
      "wangtile",
      { { "tileid", tile.tileid }, { "wangid", table.concat(tile.wangid, ",") } },
    }
  end)
  return element("wangset", set, "name type tile", children)
end

---@param set table
---@return tq.XmlElement
local function tileset_element(set)
  local children = { element("tileoffset", set.tileoffset, "x y") }
  children[#children + 1] = element("grid", set.grid, "orientation width height")
  children[#children + 1] =
    element("transformations", set.transformations, "hflip vflip rotate preferuntransformed")
  children[#children + 1] = {
    "image",
    { { "source", set.image }, { "width", set.imagewidth }, { "height", set.imageheight } },
  }
  add_each(children, set.tiles, function(tile)
    return element("tile", tile, "id probability", properties_of(tile))
  end)
  children[#children + 1] = set.wangsets
    and { "wangsets", {}, add_each({}, set.wangsets, wang_set_element) }
  local keys = "version firstgid name tilewidth tileheight spacing margin tilecount columns"
  return element("tileset", set, keys .. " objectalignment", children)
end

---@param set table
---@return string
local function encode_tileset(set)
  return xml.encode(tileset_element(set))
end

---@param sets tq.TiledTileset[]
---@param path string
---@return tq.Output[]
function tmx.tileset_files(sets, path)
  return tileset.files(sets, path, encode_tileset)
end

---@param tiles { data: integer[], width: integer, height: integer }
---@return string
local function rows_of(tiles)
  local rows = {}
  for y = 1, tiles.height do
    rows[y] = table.concat(tiles.data, ",", (y - 1) * tiles.width + 1, y * tiles.width)
  end
  return table.concat(rows, ",\n")
end

---@param object table
---@return tq.XmlElement
local function object_element(object)
  local children = properties_of(object)
  children[#children + 1] = object.point and { "point", {} }
  return element("object", object, "id name type gid x y width height", children)
end

---@param layer table
---@return tq.XmlElement
local function layer_element(layer)
  local keys = "id name visible locked offsety"
  if layer.objects then
    local objects = add_each({}, layer.objects, object_element)
    return element("objectgroup", layer, keys .. " draworder", objects)
  end
  local content = layer.data and rows_of(layer)
    or add_each({}, layer.chunks, function(chunk)
      return element("chunk", chunk, "x y width height", rows_of(chunk))
    end)
  local data = { "data", { { "encoding", "csv" } }, content }
  return element("layer", layer, keys .. " width height", { data })
end

---Takes a tile set out of a map, into a file of its own.
---@param export tq.Export
---@param set table
---@return string name of the file
function tmx.add_tileset(export, set)
  set.version, set.firstgid = tileset.VERSION, nil
  return export.add(set.name .. ".tsx", encode_tileset(set))
end

---Sets of tiles get files of their own, for other maps to use. Those of objects stay in the map.
---@type tq.Exporter
function tmx.export(_, export)
  local map = export.tiled()
  local children = add_each(properties_of(map), map.tilesets, function(set)
    if set.objectalignment then
      return tileset_element(set)
    end
    local first = set.firstgid
    return { "tileset", { { "firstgid", first }, { "source", tmx.add_tileset(export, set) } } }
  end)
  local keys = "version orientation renderorder width height tilewidth tileheight infinite"
    .. " hexsidelength staggeraxis staggerindex nextlayerid nextobjectid"
  return xml.encode(element("map", map, keys, add_each(children, map.layers, layer_element)))
end

return tmx

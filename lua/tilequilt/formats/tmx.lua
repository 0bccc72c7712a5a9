-- Tiled's XML formats: TMX for maps and TSX for tile sets.
local paths = require "tilequilt.util.paths"
local xml = require "tilequilt.formats.xml"

local tmx = {}

local VERSION = { "version", "1.8" }

---@alias tq.Output { path: string, content: tq.FileContent }

---@param path string
---@return string
local function name_of(path)
  return (select(2, paths.split(path)))
end

---@param set tq.TiledWangSet
---@return tq.XmlElement
local function wang_set_element(set)
  local children = {}
  for i, color in ipairs(set.colors) do
    local attributes =
      { { "name", color.name }, { "color", color.color }, { "tile", -1 }, { "probability", 1 } }
    children[i] = { "wangcolor", attributes }
  end
  for _, tile in ipairs(set.tiles) do
    children[#children + 1] =
      { "wangtile", { { "tileid", tile.id }, { "wangid", table.concat(tile.wangid, ",") } } }
  end
  return { "wangset", { { "name", set.name }, { "type", set.type }, { "tile", -1 } }, children }
end

---@param set tq.TiledTileset
---@param image_path string
---@return tq.XmlElement[]
local function tileset_children(set, image_path)
  local children, grid, allowed = {}, set.grid, set.transformations
  children[#children + 1] = grid
    and {
      "grid",
      { { "orientation", grid.orientation }, { "width", grid.width }, { "height", grid.height } },
    }
  children[#children + 1] = allowed
    and {
      "transformations",
      {
        { "hflip", allowed.horizontal and 1 or 0 },
        { "vflip", allowed.vertical and 1 or 0 },
        { "rotate", allowed.rotate and 1 or 0 },
        { "preferuntransformed", 0 },
      },
    }
  children[#children + 1] = {
    "image",
    {
      { "source", name_of(image_path) },
      { "width", set.image_width },
      { "height", set.image_height },
    },
  }
  for id = 0, set.count - 1 do
    local probability = set.probabilities[id]
    children[#children + 1] = probability
      and { "tile", { { "id", id }, { "probability", probability } } }
  end
  local wang_sets = {}
  for i, wang_set in ipairs(set.wang_sets) do
    wang_sets[i] = wang_set_element(wang_set)
  end
  children[#children + 1] = wang_sets[1] and { "wangsets", {}, wang_sets }
  return children
end

---Adds the set's atlas to the outputs.
---@param set tq.TiledTileset
---@param first_attribute any[]
---@param image_path string
---@param outputs tq.Output[]
---@return tq.XmlElement
local function tileset_element(set, first_attribute, image_path, outputs)
  outputs[#outputs + 1] = {
    path = image_path,
    content = function(write)
      write(set.draw():encode())
    end,
  }
  local attributes = {
    first_attribute,
    { "name", set.name },
    { "tilewidth", set.tile_width },
    { "tileheight", set.tile_height },
    { "spacing", set.spacing },
    { "margin", set.margin },
    { "tilecount", set.count },
    { "columns", set.columns },
    { "objectalignment", set.object_alignment },
  }
  return { "tileset", attributes, tileset_children(set, image_path) }
end

---@param set tq.TiledTileset
---@param path string of the TSX file
---@param image_path string
---@param outputs tq.Output[]
local function add_tileset_files(set, path, image_path, outputs)
  local element = tileset_element(set, VERSION, image_path, outputs)
  outputs[#outputs + 1] = { path = path, content = xml.encode(element) }
end

---A TSX file and its atlas for each set: set.tsx and set.png, then set-2.tsx and so on.
---@param sets tq.TiledTileset[]
---@param path string
---@return tq.Output[]
function tmx.tileset_files(sets, path)
  local outputs, stem = {}, select(2, paths.extension(path))
  for i, set in ipairs(sets) do
    local base = i > 1 and ("%s-%d"):format(stem, i) or stem
    add_tileset_files(set, i > 1 and base .. ".tsx" or path, base .. ".png", outputs)
  end
  return outputs
end

---@param properties table<string, string|number|boolean>?
---@return tq.XmlElement[]
local function property_elements(properties)
  local names, children = {}, {}
  for name in pairs(properties or {}) do
    names[#names + 1] = name
  end
  table.sort(names)
  for i, name in ipairs(names) do
    local value, kind = properties[name], nil
    if type(value) == "number" then
      kind = value % 1 == 0 and math.abs(value) < 2 ^ 31 and "int" or "float"
    elseif type(value) == "boolean" then
      kind = "bool"
    end
    children[i] = { "property", { { "name", name }, { "type", kind }, { "value", value } } }
  end
  return { children[1] and { "properties", {}, children } }
end

local OBJECT_KEYS = { "id", "name", "type", "gid", "x", "y", "width", "height" }

---@param layer tq.TiledLayer
---@return tq.XmlElement
local function object_layer_element(layer)
  local children = {}
  for i, object in ipairs(layer.objects) do
    local attributes = {}
    for k, key in ipairs(OBJECT_KEYS) do
      attributes[k] = { key, object[key] }
    end
    children[i] = { "object", attributes, property_elements(object.properties) }
  end
  return {
    "objectgroup",
    { { "id", layer.id }, { "name", layer.name }, { "draworder", "index" } },
    children,
  }
end

---@param layer tq.TiledLayer
---@param map tq.TiledMap
---@return tq.XmlElement
local function tile_layer_element(layer, map)
  local rows = {}
  for y = 1, map.height do
    rows[y] = table.concat(layer.gids, ",", (y - 1) * map.width + 1, y * map.width)
  end
  return {
    "layer",
    {
      { "id", layer.id },
      { "name", layer.name },
      { "width", map.width },
      { "height", map.height },
    },
    { { "data", { { "encoding", "csv" } }, table.concat(rows, ",\n") } },
  }
end

---A TMX file, and beside it files such as world.ground.tsx and world.ground.png.
---@param map tq.TiledMap
---@param path string
---@return tq.Output[]
function tmx.map_files(map, path)
  local outputs, stem, taken = {}, select(2, paths.extension(path)), {}
  local children = property_elements { x = map.x, y = map.y }
  for _, set in ipairs(map.tilesets) do
    local base, first_gid =
      stem .. "." .. set.name:gsub("[^%w_-]", "_"), { "firstgid", set.first_gid }
    while taken[base:lower()] do
      base = base .. "_"
    end
    taken[base:lower()] = true
    if set.embedded then
      children[#children + 1] = tileset_element(set, first_gid, base .. ".png", outputs)
    else
      add_tileset_files(set, base .. ".tsx", base .. ".png", outputs)
      children[#children + 1] = { "tileset", { first_gid, { "source", name_of(base .. ".tsx") } } }
    end
  end
  for _, layer in ipairs(map.layers) do
    children[#children + 1] = layer.objects and object_layer_element(layer)
      or tile_layer_element(layer, map)
  end
  local attributes = {
    VERSION,
    { "orientation", map.orientation },
    { "renderorder", "right-down" },
    { "width", map.width },
    { "height", map.height },
    { "tilewidth", map.tile_width },
    { "tileheight", map.tile_height },
    { "infinite", 0 },
    { "hexsidelength", map.hex_side },
    { "staggeraxis", map.stagger_axis },
    { "staggerindex", map.stagger_index },
    { "nextlayerid", #map.layers + 1 },
    { "nextobjectid", map.next_object_id },
  }
  outputs[#outputs + 1] = { path = path, content = xml.encode { "map", attributes, children } }
  return outputs
end

return tmx

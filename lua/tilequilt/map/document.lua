-- A map in Tiled's terms, for any of its file formats to write.
local atlas = require "tilequilt.tileset.atlas"
local describe = require "tilequilt.tileset.describe"
local errors = require "tilequilt.util.errors"
local sprites = require "tilequilt.map.sprites"

local document = {}

---@class tq.TiledObject
---@field id integer
---@field name string
---@field type string
---@field gid integer
---@field x number of its bottom left, in Tiled's coordinates for the orientation
---@field y number
---@field width integer
---@field height integer
---@field properties table<string, string|number|boolean>?

---@class tq.TiledLayer
---@field id integer
---@field name string
---@field gids number[]? of a tile layer: row by row, with the flags of flips, and 0 for no tile
---@field objects tq.TiledObject[]? of an object layer, in drawing order

---@class tq.TiledMap
---@field orientation "orthogonal"|"isometric"|"hexagonal"
---@field x integer the world's coordinates of the first tile
---@field y integer
---@field width integer
---@field height integer
---@field tile_width integer
---@field tile_height integer
---@field hex_side integer?
---@field stagger_axis "x"|"y"|nil
---@field stagger_index "odd"|"even"|nil
---@field tilesets tq.TiledTileset[]
---@field layers tq.TiledLayer[]
---@field next_object_id integer

local FLAGS = { [0] = 0, 0x80, 0x40, 0xc0, 0x20, 0xa0, 0x60, 0xe0 }
local FLAG_UNIT = 0x1000000

---@param described tq.TiledMap
---@return integer
local function next_gid(described)
  local last = described.tilesets[#described.tilesets]
  return last and last.first_gid + last.count or 1
end

---@param described tq.TiledMap
---@param sets tq.TiledTileset[]
local function add_tilesets(described, sets)
  for _, set in ipairs(sets) do
    set.first_gid = next_gid(described)
    table.insert(described.tilesets, set)
  end
end

---Tiles are numbered as they first appear, so the files depend on nothing but the map.
---@param described tq.TiledMap
---@param map tq.Map
---@param layer tq.Layer
---@param settings tq.AtlasOptions
local function add_tile_layer(described, map, layer, settings)
  local gids, tiles, gid_of, first = {}, {}, {}, next_gid(described)
  for i = 1, map.width * map.height do
    gids[i] = 0
  end
  layer:each(map, map, function(x, y, tile, flips)
    if not gid_of[tile] then
      tiles[#tiles + 1], gid_of[tile] = tile, first + #tiles
    end
    gids[(y - map.y) * map.width + x - map.x + 1] = gid_of[tile] + FLAGS[flips] * FLAG_UNIT
  end)
  add_tilesets(
    described,
    describe.tiles(layer.name, map._look.lattice, layer.supply, tiles, settings)
  )
  table.insert(described.layers, { id = #described.layers + 1, name = layer.name, gids = gids })
end

---Tiled's atlases hold tiles of one size, so each size of sprite gets its own.
---@param described tq.TiledMap
---@param placed tq.PlacedSprite[]
---@param settings tq.AtlasOptions
---@return table<tq.Image, integer> gids
local function add_sprite_sets(described, placed, settings)
  local groups, gids = {}, {}
  for _, entry in ipairs(placed) do
    local sprite = entry.object.sprite
    if not gids[sprite] then
      local name = ("sprites-%dx%d"):format(sprite:size())
      if not groups[name] then
        groups[name] = { name = name }
        groups[#groups + 1] = groups[name]
      end
      table.insert(groups[name], sprite)
      gids[sprite] = 0
    end
  end
  for _, group in ipairs(groups) do
    for i, sprite in ipairs(group) do
      gids[sprite] = next_gid(described) + i - 1
    end
    local width, height = group[1]:size()
    local sets = describe.pictures(group.name, #group, width, height, function(page)
      return atlas.entries_of(group, page)
    end, settings)
    for _, set in ipairs(sets) do
      set.embedded, set.object_alignment = true, "bottomleft"
    end
    add_tilesets(described, sets)
  end
  return gids
end

---@param described tq.TiledMap
---@param map tq.Map
---@param settings tq.AtlasOptions
local function add_object_layer(described, map, settings)
  local placed, objects = sprites.placed(map), {}
  local gids = add_sprite_sets(described, placed, settings)
  for id, entry in ipairs(placed) do
    local object = entry.object
    local width, height = object.sprite:size()
    local x, y = entry.x, entry.y + height
    if described.orientation == "isometric" then
      local across = (x - map.height * described.tile_height) / 2
      x, y = y + across, y - across
    end
    objects[id] = {
      id = id,
      name = object.name,
      type = object.kind,
      gid = gids[object.sprite],
      x = x,
      y = y,
      width = width,
      height = height,
      properties = object.properties,
    }
  end
  table.insert(
    described.layers,
    { id = #described.layers + 1, name = "objects", objects = objects }
  )
  described.next_object_id = #objects + 1
end

---@param map tq.Map
---@param settings tq.AtlasOptions checked against the schema
---@return tq.TiledMap
function document.of(map, settings)
  local lattice = map._look.lattice
  if lattice.grid == "triangle" then
    errors.raise("Tiled has no maps of triangles: save a picture, or use another grid")
  end
  local described = {
    orientation = lattice.grid == "square" and "orthogonal"
      or lattice.cap and "hexagonal"
      or "isometric",
    x = map.x,
    y = map.y,
    width = map.width,
    height = map.height,
    tile_width = lattice.tile_width,
    tile_height = lattice.tile_height,
    tilesets = {},
    layers = {},
  }
  if lattice.cap then
    described.hex_side = 2 * lattice.cap
    described.stagger_axis = lattice.stagger == "rows" and "y" or "x"
    described.stagger_index = map[described.stagger_axis] % 2 == 0 and "odd" or "even"
  end
  for _, layer in ipairs(map._look.layers) do
    add_tile_layer(described, map, layer, settings)
  end
  add_object_layer(described, map, settings)
  return described
end

return document

-- A tile set as Tiled's JSON has it, which every format of Tiled is written from.
local paths = require "tilequilt.util.paths"
local properties = require "tilequilt.formats.properties"

local tileset = {}

tileset.VERSION = "1.8"

---@param set tq.TiledWangSet
---@return table
local function wang_set_of(set)
  local colors, tiles = {}, {}
  for i, color in ipairs(set.colors) do
    colors[i] = { name = color.name, color = color.color, tile = -1, probability = 1 }
  end
  for i, tile in ipairs(set.tiles) do
    tiles[i] = { tileid = tile.id, wangid = tile.wangid }
  end
  return { name = set.name, type = set.type, tile = -1, colors = colors, wangtiles = tiles }
end

---@param set tq.TiledTileset
---@param image string the atlas's file, beside the set's
---@return table
function tileset.of(set, image)
  local tiles, wang_sets, allowed = {}, {}, set.transformations
  for id = 0, set.count - 1 do
    local probability, values = set.probabilities[id], set.properties and set.properties[id]
    tiles[#tiles + 1] = (probability or values)
      and { id = id, probability = probability, properties = properties.list(values) }
  end
  for i, wang_set in ipairs(set.wang_sets) do
    wang_sets[i] = wang_set_of(wang_set)
  end
  return {
    name = set.name,
    tilewidth = set.tile_width,
    tileheight = set.tile_height,
    spacing = set.spacing,
    margin = set.margin,
    tilecount = set.count,
    columns = set.columns,
    tileoffset = set.offset,
    grid = set.grid,
    transformations = allowed and {
      hflip = allowed.horizontal,
      vflip = allowed.vertical,
      rotate = allowed.rotate,
      preferuntransformed = false,
    },
    image = image:find(":", 1, true) and "./" .. image or image, -- else Tiled sees a URL
    imagewidth = set.image_width,
    imageheight = set.image_height,
    tiles = tiles[1] and tiles,
    wangsets = wang_sets[1] and wang_sets,
  }
end

---The atlas is drawn only while its file is written, so that one at a time is in memory.
---@param set tq.TiledTileset
---@return tq.FileContent
function tileset.atlas(set)
  return function(write)
    write(set.draw():encode())
  end
end

---A file and an atlas for each set: set.tsx and set.png, then set-2.tsx and so on.
---@param sets tq.TiledTileset[]
---@param path string
---@param encode fun(set: table): string
---@return tq.Output[]
function tileset.files(sets, path, encode)
  local outputs, extension, stem = {}, paths.extension(path)
  for i, set in ipairs(sets) do
    local base = i > 1 and ("%s-%d"):format(stem, i) or stem
    local described = tileset.of(set, select(2, paths.split(base .. ".png")))
    described.type, described.version = "tileset", tileset.VERSION
    outputs[2 * i - 1] = { path = base .. ".png", content = tileset.atlas(set) }
    outputs[2 * i] =
      { path = i > 1 and base .. "." .. extension or path, content = encode(described) }
  end
  return outputs
end

return tileset

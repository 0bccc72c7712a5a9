-- Draws a map, or any run of its rows of pixels.
local core = require "tilequilt.core"
local ground = require "tilequilt.map.ground"
local image = require "tilequilt.raster.image"
local sprites = require "tilequilt.map.sprites"

local draw = {}

-- Rows of cells that share one window. A strip crosses an isometric map aslant.
local ISOMETRIC_ROWS = 64

---Windows of tiles that together cover rows of the picture, in drawing order.
---@param map tq.Map
---@param top integer
---@param bottom integer exclusive
---@return tq.Area[]
local function windows_for(map, top, bottom)
  local lattice, windows = map._look.lattice, {}
  local function add(left, right, first, last)
    left, right = math.max(left, 0), math.min(right, map.width - 1)
    first, last = math.max(first, 0), math.min(last, map.height - 1)
    if left <= right and first <= last then
      local width, height = right - left + 1, last - first + 1
      windows[#windows + 1] =
        { x = map.x + left, y = map.y + first, width = width, height = height }
    end
  end
  local isometric = lattice.grid == "isometric"
  local step = isometric and lattice.tile_size / 2 or lattice.step_y
  local first, last = math.floor(top / step) - 1, math.floor((bottom - 1) / step)
  for row = 0, isometric and map.height - 1 or -1, ISOMETRIC_ROWS do
    add(first - row - ISOMETRIC_ROWS, last - row, row, row + ISOMETRIC_ROWS - 1)
  end
  if not isometric then
    add(0, map.width - 1, lattice.stagger and first or first + 1, last)
  end
  return windows
end

---@param map tq.Map
---@param layer tq.TileLayer
---@param target tq.Image
---@param left integer
---@param top integer
local function draw_layer(map, layer, target, left, top)
  local lattice, width, height = map._look.lattice, target:size()
  local bottom = top + height
  local stamps, count, tiles, number_of = {}, 0, {}, {}
  local overhang = layer.supply.overhang
  local function stamp(x, y, tile, flips)
    local px, py = lattice:tile_origin(map, x, y)
    px = px + layer.shape.shift - left
    local within_columns = px < width and px + lattice.tile_width > 0
    if within_columns and py - overhang < bottom and py + lattice.tile_height > top then
      if not number_of[tile] then
        tiles[#tiles + 1], number_of[tile] = tile, #tiles + 1
      end
      stamps[count + 1], stamps[count + 2] = number_of[tile], px
      stamps[count + 3], stamps[count + 4] = py - overhang - top, flips
      count = count + 4
    end
  end
  for _, window in ipairs(windows_for(map, top, bottom + overhang)) do
    layer:each(map, window, stamp)
  end
  local images = layer.supply:images(tiles)
  for i = 1, count, 4 do
    stamps[i] = images[stamps[i]]
  end
  core.draw_stamps(target, stamps)
end

---@param map tq.Map
---@param target tq.Image
---@param top integer
local function draw_sprites(map, target, top)
  local stamps, count, bottom = {}, 0, top + select(2, target:size())
  for _, placed in ipairs(sprites.placed(map)) do
    local sprite, y = placed.object.sprite, sprites.top(map, placed)
    if y < bottom and y + select(2, sprite:size()) > top then
      stamps[count + 1], stamps[count + 2] = sprite, placed.x
      stamps[count + 3], stamps[count + 4] = y - top, 0
      count = count + 4
    end
  end
  core.draw_stamps(target, stamps)
end

---Any rectangle of the flat picture, with only its tiles. It may stick out.
---@param map tq.Map
---@param left integer
---@param top integer
---@param width integer
---@param height integer
---@return tq.Image
function draw.tiles(map, left, top, width, height)
  local target = image.new(width, height)
  for _, layer in ipairs(map._look.layers) do
    draw_layer(map, layer, target, left, top)
  end
  return target
end

---As `tiles`, with tint and relief.
---@param map tq.Map
---@param left integer
---@param top integer
---@param width integer
---@param height integer
---@return tq.Image
function draw.ground(map, left, top, width, height)
  local target, colors = draw.tiles(map, left, top, width, height), ground.colors(map)
  if colors then
    core.shade_picture(target, ground.mapping(map, left, top), colors)
  end
  return target
end

---@param map tq.Map
---@param lifts tq.Lifts
---@param top integer
---@param height integer
---@return tq.Image
local function raised_rows(map, lifts, top, height)
  local width, flat_height = map._look.lattice:picture_size(map)
  -- A row more on either side keeps the end of the rows from passing for the map's edge.
  local first = math.max(top - (lifts.high - lifts.low) - 1, 0)
  local last = math.min(top + height + 1, flat_height)
  local target, flat = image.new(width, height), draw.ground(map, 0, first, width, last - first)
  local drop = first + lifts.high - top
  core.raise_picture(target, flat, ground.mapping(map, 0, first), lifts.values, drop, lifts.low)
  return target
end

---Rows of the map's picture, without sprites.
---@param map tq.Map
---@param top integer
---@param height integer
---@return tq.Image
function draw.land(map, top, height)
  local lifts = ground.lifts(map)
  return lifts and raised_rows(map, lifts, top, height)
    or draw.ground(map, 0, top, map._look.lattice:picture_size(map), height)
end

---@param map tq.Map
---@param top integer
---@param height integer
---@return tq.Image
function draw.rows(map, top, height)
  local target = draw.land(map, top, height)
  draw_sprites(map, target, top)
  return target
end

return draw

-- A drawing of where the regions of a square tile lie, as distances from each.
local errors = require "tilequilt.util.errors"
local field = require "tilequilt.raster.field"

local sketch = {}

-- Distances are measured by brute force, so a drawing is read at no more than this size.
local LARGEST = 64

-- Colors that differ by less than this, summed over the channels, are the same.
local SAME_COLOR = 48

-- The middle part of an edge, within which a border must cross it.
local CROSSING = 0.3

---Colors are numbered from the lightest.
---@class tq.Sketch
---@field size integer at which it was read
---@field tile_size integer
---@field corners integer[] their colors, in reading order
---@field distances number[][] for each color and pixel, in tiles

---@param a integer[]
---@param b integer[]
---@return integer
local function difference(a, b)
  return math.abs(a[1] - b[1])
    + math.abs(a[2] - b[2])
    + math.abs(a[3] - b[3])
    + math.abs(a[4] - b[4])
end

---@param palette integer[][]
---@param color integer[]
---@return integer? position
---@return number difference
local function nearest(palette, color)
  local best, least = nil, math.huge
  for i, entry in ipairs(palette) do
    if difference(entry, color) < least then
      best, least = i, difference(entry, color)
    end
  end
  return best, least
end

---@param picture tq.Image
---@param size integer
---@return integer[] colors of the pixels, from index 0
---@return integer count
local function read_colors(picture, size)
  local palette, colors = {}, {}
  for corner = 0, 3 do
    local color = { picture:get(corner % 2 * (size - 1), math.floor(corner / 2) * (size - 1)) }
    color.lightness = 4 * (color[1] + color[2] + color[3]) * color[4] - corner
    palette[#palette + 1] = select(2, nearest(palette, color)) >= SAME_COLOR and color or nil
  end
  table.sort(palette, function(a, b)
    return a.lightness > b.lightness
  end)
  for at = 0, size * size - 1 do
    colors[at] = nearest(palette, { picture:get(at % size, math.floor(at / size)) })
  end
  return colors, #palette
end

---@param colors integer[]
---@param size integer
---@param what string
local function check_edges(colors, size, what)
  local last = size - 1
  local edges =
    { { "top", 0, 1 }, { "bottom", last * size, 1 }, { "left", 0, size }, { "right", last, size } }
  for _, edge in ipairs(edges) do
    local first, final = colors[edge[2]], colors[edge[2] + last * edge[3]]
    for i = 0, last do
      local color, along = colors[edge[2] + i * edge[3]], (i + 0.5) / size - 0.5
      local either = math.abs(along) < CROSSING / 2 and (color == first or color == final)
      if not either and color ~= (along < 0 and first or final) then
        local remedy = first == final and "keep one color all along"
          or "change color near the middle"
        errors.raise("%s does not tile: its %s edge must %s", what, edge[1], remedy)
      end
    end
  end
end

---@param colors integer[]
---@param size integer
---@param color integer
---@return number[]
local function distances_to(colors, size, color)
  local xs, ys, distances = {}, {}, {}
  for at = 0, size * size - 1 do
    local surrounded = colors[at - 1] == color
      and colors[at + 1] == color
      and colors[at - size] == color
      and colors[at + size] == color
    if colors[at] == color and not surrounded then
      xs[#xs + 1], ys[#ys + 1] = at % size, math.floor(at / size)
    end
  end
  for at = 0, size * size - 1 do
    local x, y, least = at % size, math.floor(at / size), math.huge
    for i = 1, colors[at] == color and 0 or #xs do
      local square = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y)
      least = square < least and square or least
    end
    distances[at] = colors[at] == color and 0 or (math.sqrt(least) - 0.5) / size
  end
  return distances
end

---@param picture tq.Image
---@param tile_size integer
---@param what string
---@return tq.Sketch
function sketch.read(picture, tile_size, what)
  local size = math.min(tile_size, LARGEST)
  local colors, count = read_colors(picture:resize(size, size, { filter = "nearest" }), size)
  check_edges(colors, size, what)
  local corners =
    { colors[0], colors[size - 1], colors[size * (size - 1)], colors[size * size - 1] }
  local distances = {}
  for color = 1, count do
    distances[color] = distances_to(colors, size, color)
  end
  return { size = size, tile_size = tile_size, corners = corners, distances = distances }
end

---Scores under which the painter finds each layer's border where the drawing has it.
---@param drawing tq.Sketch
---@param flips integer
---@param layers integer[] by color
---@param count integer of layers
---@return tq.Field[] scores by layer
function sketch.scores(drawing, flips, layers, count)
  local size, scores = drawing.size, {}
  for layer = 1, count do
    scores[layer] = field.new(size, size)
  end
  for at = 0, size * size - 1 do
    local rest = 1
    for layer = count, 1, -1 do
      local own, above = 1, 1
      for color, distances in ipairs(drawing.distances) do
        own = layers[color] == layer and math.min(own, distances[at]) or own
        above = layers[color] < layer and math.min(above, distances[at]) or above
      end
      local score = layer == 1 and rest or rest * math.max(math.min(0.5 + above - own, 1), 0)
      scores[layer]:set(at % size, math.floor(at / size), score)
      rest = rest - score
    end
  end
  for layer, score in ipairs(scores) do
    score = flips >= 4 and score:flip("diagonal") or score
    score = flips % 2 == 1 and score:flip("horizontal") or score
    score = flips % 4 >= 2 and score:flip("vertical") or score
    scores[layer] =
      score:resize(drawing.tile_size, drawing.tile_size, { filter = "linear", edge = "clamp" })
  end
  return scores
end

return sketch

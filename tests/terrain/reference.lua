-- Wang tiles with colored edges, made the slow way: seams by trying them all, and one Poisson solve
-- over the whole tile. A tile is a table of rows, both counted from 0.
local reference = {}

local TOP, RIGHT, BOTTOM, LEFT = 0, 1, 2, 3

local function new_tile(size, value_at)
  local rows = {}
  for y = 0, size - 1 do
    rows[y] = {}
    for x = 0, size - 1 do
      rows[y][x] = value_at(x, y)
    end
  end
  return rows
end
reference.new_tile = new_tile

-- Finds the four patches of a tile whose seams were not treated, by a pixel on each of its sides.
-- Each is given as the tile that it would fill.
function reference.patches(exemplar, tile)
  local size, side = tile:size(), exemplar:size()
  local function offset_of(x, y)
    for i = 0, side * side - 1 do
      local from_x, from_y = i % side, math.floor(i / side)
      if math.abs(exemplar:get(from_x, from_y) - tile:get(x, y)) < 1e-6 then
        return from_x - x, from_y - y
      end
    end
    error("not in the exemplar")
  end
  local function mirrored(at)
    return side - 1 - math.abs(side - 1 - math.abs(at))
  end
  local patches = {}
  for i, pixel in ipairs { { 3, 0 }, { size - 1, 3 }, { 3, size - 1 }, { 0, 3 } } do
    local dx, dy = offset_of(pixel[1], pixel[2])
    patches[i - 1] = new_tile(size, function(x, y)
      return exemplar:get(mirrored(x + dx), mirrored(y + dy))
    end)
  end
  return patches
end

function reference.triangles(size)
  return new_tile(size, function(x, y)
    if x > y then
      return x + y < size and TOP or RIGHT
    end
    return x + y < size and LEFT or BOTTOM
  end)
end

-- What a labeling of a quarter costs, or nil if the method cannot make it.
local COSTS = {}

function COSTS.graph_cut(upper, difference, width, height)
  local cost = 0
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      if x > 0 and upper[y][x] ~= upper[y][x - 1] then
        cost = cost + difference(x, y) + difference(x - 1, y)
      end
      if y > 0 and upper[y][x] ~= upper[y - 1][x] then
        cost = cost + difference(x, y) + difference(x, y - 1)
      end
    end
  end
  return cost
end

function COSTS.cut(upper, difference, width, height)
  local cost, last = 0, -1
  for y = 0, height - 1 do
    local first = 0
    while not upper[y][first] do
      first = first + 1
    end
    for x = first, width - 1 do
      if not upper[y][x] or first < last or first > last + 2 or math.abs(first - y) > width / 2 then
        return nil
      end
    end
    cost, last = cost + difference(first, y) ^ 2, first
  end
  return cost
end

local function best_quarter(cost_of, difference, width, height)
  local best, least = nil, math.huge
  for bits = 0, 2 ^ ((width - 2) * (height - 2)) - 1 do
    local upper = new_tile(math.max(width, height), function(x, y)
      if x == 0 or y == 0 or x >= width - 1 or y >= height - 1 then
        return y == 0 or x == width - 1
      end
      return math.floor(bits / 2 ^ ((y - 1) * (width - 2) + x - 1)) % 2 == 1
    end)
    local cost = cost_of(upper, difference, width, height)
    if cost and cost < least then
      best, least = upper, cost
    end
  end
  return best
end

-- The side that each pixel is from, after the best "cut" or "graph_cut" in each quarter.
function reference.cuts(patches, size, method)
  local labels = reference.triangles(size)
  for _, pair in ipairs { { TOP, LEFT }, { TOP, RIGHT }, { BOTTOM, LEFT }, { BOTTOM, RIGHT } } do
    local upper, lower = pair[1], pair[2]
    local width = (lower == LEFT and math.ceil or math.floor)(size / 2)
    local height = (upper == TOP and math.ceil or math.floor)(size / 2)
    local function place(x, y)
      return lower == LEFT and x or size - 1 - x, upper == TOP and y or size - 1 - y
    end
    local best = best_quarter(COSTS[method], function(x, y)
      x, y = place(x, y)
      return math.abs(patches[upper][y][x] - patches[lower][y][x])
    end, width, height)
    for i = 0, width * height - 1 do
      local x, y = place(i % width, math.floor(i / width))
      labels[y][x] = best[math.floor(i / width)][i % width] and upper or lower
    end
  end
  return labels
end

function reference.paste(patches, labels)
  return new_tile(#labels + 1, function(x, y)
    return patches[labels[y][x]][y][x]
  end)
end

-- Across a seam, the step that is wanted is `at_seam` times the sum of the two patches' steps.
function reference.solve(patches, labels, at_seam)
  local tile, last = reference.paste(patches, labels), #labels
  local function wanted(x, y, from_x, from_y)
    local a, b = patches[labels[y][x]], patches[labels[from_y][from_x]]
    local steps = a[y][x] - a[from_y][from_x] + b[y][x] - b[from_y][from_x]
    return tile[from_y][from_x] + steps * (a == b and 0.5 or at_seam)
  end
  for _ = 1, 300 do
    for y = 1, last - 1 do
      for x = 1, last - 1 do
        local across = wanted(x, y, x - 1, y) + wanted(x, y, x + 1, y)
        tile[y][x] = (across + wanted(x, y, x, y - 1) + wanted(x, y, x, y + 1)) / 4
      end
    end
  end
  for y = 0, last, last do
    for x = 0, last, last do
      tile[y][x] = (tile[y][math.abs(x - 1)] + tile[math.abs(y - 1)][x]) / 2
    end
  end
  return tile
end

return reference

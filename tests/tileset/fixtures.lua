-- Small art and small grids for the specs of tile sets and maps.
local support = require "tests.support"
local tq = require "tilequilt"

local fixtures = {}

fixtures.GRIDS = { "square", "isometric", "hex_pointy", "hex_flat", "triangle" }
fixtures.NAMES = { "red", "green", "blue", "black" }
fixtures.COLORS = { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 }, { 0, 0, 0 } }

-- Four regions of one color each.
function fixtures.flat_regions(extra)
  local regions = {}
  for i, name in ipairs(fixtures.NAMES) do
    regions[i] = { name = name, texture = tq.image.new(8, 8, fixtures.COLORS[i]) }
    for key, value in pairs(extra or {}) do
      regions[i][key] = value
    end
  end
  return regions
end

function fixtures.speckles(size, seed)
  local random = support.random(seed)
  return support.image(size, size, function()
    return random(0, 255), random(0, 255), random(0, 255)
  end)
end

-- Regions in which no two pixels are alike.
function fixtures.speckled_regions(count, size, extra)
  local regions = {}
  for i = 1, count do
    regions[i] = { name = fixtures.NAMES[i], texture = fixtures.speckles(size, i) }
    for key, value in pairs(extra or {}) do
      regions[i][key] = value
    end
  end
  return regions
end

function fixtures.random_cells(width, height, low, high, seed)
  local cells, random = tq.grid.new(width, height), support.random(seed or 1)
  for at = 0, width * height - 1 do
    cells:set(at % width, math.floor(at / width), random(low, high))
  end
  return cells
end

function fixtures.cells(rows)
  local cells = tq.grid.new(#rows[1], #rows)
  for y, row in ipairs(rows) do
    for x = 1, #row do
      cells:set(x - 1, y - 1, tonumber(row:sub(x, x)))
    end
  end
  return cells
end

-- Flips as Tiled documents them: the diagonal, then the horizontal, then the vertical.
function fixtures.flipped(image, flips)
  image = flips >= 4 and image:flip("diagonal") or image
  image = flips % 2 == 1 and image:flip("horizontal") or image
  return flips % 4 >= 2 and image:flip("vertical") or image
end

function fixtures.each_pixel(image, visit)
  local width, height = image:size()
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      visit(x, y, image:get(x, y))
    end
  end
end

function fixtures.color_at(image, x, y)
  return { image:get(math.floor(x), math.floor(y)) }
end

-- Runs one of Tiled's programs.
function fixtures.tiled(words, folder)
  table.insert(words, 1, "env")
  table.insert(words, 2, "QT_QPA_PLATFORM=offscreen")
  return support.output_of(words, folder)
end

return fixtures

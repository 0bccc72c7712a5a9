-- Tiles whose pixels show their labels, and what the specs of this folder share.
local assert = require "luassert"
local support = require "tests.support"

local art = {}

art.COLORS = { g = { 0, 200, 0 }, s = { 230, 210, 120 }, w = { 0, 80, 220 } }
art.LEGEND = { g = "grass", s = "sand", w = "water" }

-- Six pixels a side, in as many square blocks as the code has letters. "." is transparent.
function art.tile(code)
  local side = math.floor(math.sqrt(#code))
  return support.image(6, 6, function(x, y)
    local at = math.floor(y * side / 6) * side + math.floor(x * side / 6) + 1
    local rgb = art.COLORS[code:sub(at, at)]
    if not rgb then
      return 0, 0, 0, 0
    end
    return rgb[1], rgb[2], rgb[3]
  end)
end

function art.letter_at(picture, x, y)
  local r, g, b, a = picture:get(x, y)
  for letter, rgb in pairs(art.COLORS) do
    if a == 255 and r == rgb[1] and g == rgb[2] and b == rgb[3] then
      return letter
    end
  end
  return "."
end

-- Every word of that many letters.
function art.codes(letters, length)
  local codes = {}
  for _, start in ipairs(length > 1 and art.codes(letters, length - 1) or { "" }) do
    for letter in letters:gmatch(".") do
      codes[#codes + 1] = start .. letter
    end
  end
  return codes
end

function art.lookup(codes)
  local lookup = {}
  for _, code in ipairs(codes) do
    lookup[code] = art.tile(code)
  end
  return lookup
end

-- A map's regions by their first letters, with "/" between the rows.
function art.spell(map, message)
  assert(map, message)
  local rows = {}
  for y = 1, map.height do
    rows[y] = ""
    for x = 1, map.width do
      rows[y] = rows[y] .. (map:region(map.x + x - 1, map.y + y - 1) or "."):sub(1, 1):lower()
    end
  end
  return table.concat(rows, "/")
end

-- Asserts that a map of corner tiles from `art.tile` shows its cells, in all four tiles around each.
function art.assert_shows_corners(map)
  local picture = map:render()
  for py = 0, 6 * map.height - 4, 3 do
    for px = 0, 6 * map.width - 4, 3 do
      local region = map:region(map.x + math.ceil(px / 6), map.y + math.ceil(py / 6)) or "."
      assert.are.equal(region:sub(1, 1), art.letter_at(picture, px, py))
    end
  end
end

function art.random_rows(seed, width, height, letters)
  local random, rows = support.random(seed), {}
  for y = 1, height do
    rows[y] = (" "):rep(width):gsub(".", function()
      local at = random(1, #letters)
      return letters:sub(at, at)
    end)
  end
  return rows
end

-- All that a set holds, for comparing it with another.
function art.contents(tileset, message)
  assert(tileset, message)
  local tiles = tileset:tiles()
  for _, tile in ipairs(tiles) do
    tile.image = support.digest(tile.image:bytes())
  end
  return { tileset.grid, tileset.tile_size, tileset.match, tileset.regions, tiles }
end

-- Asserts a result of nil and a message that contains the text.
function art.refused(text, value, message)
  assert.is_nil(value)
  assert(message:find(text, 1, true), ("expected: %s\ngot: %s"):format(text, message))
end

function art.fixture(name)
  return support.root .. "/tests/import/fixtures/" .. name
end

return art

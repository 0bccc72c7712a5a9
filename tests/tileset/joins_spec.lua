local fixtures = require "tests.tileset.fixtures"
local support = require "tests.support"
local tq = require "tilequilt"

-- Corners in reading order, and the moves to neighbors, in fractions of a tile's image.
-- stylua: ignore
local GEOMETRY = {
  square = { corners = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } }, moves = { { 1, 0 }, { 0, 1 } } },
  isometric = { corners = { { 0.5, 0 }, { 1, 0.5 }, { 0, 0.5 }, { 0.5, 1 } },
    moves = { { 0.5, 0.5 }, { -0.5, 0.5 } } },
  hex_pointy = {
    corners = { { 0.5, 0 }, { 0, 0.25 }, { 1, 0.25 }, { 0, 0.75 }, { 1, 0.75 }, { 0.5, 1 } },
    moves = { { 1, 0 }, { 0.5, 0.75 }, { -0.5, 0.75 } } },
  hex_flat = {
    corners = { { 0.25, 0 }, { 0.75, 0 }, { 0, 0.5 }, { 1, 0.5 }, { 0.25, 1 }, { 0.75, 1 } },
    moves = { { 0, 1 }, { 0.75, 0.5 }, { 0.75, -0.5 } } },
  triangle = { corners = { { 0.5, 0 }, { 0, 1 }, { 1, 1 } },
    other = { { 0, 0 }, { 1, 0 }, { 0.5, 1 } }, moves = { { 0.5, 0 }, { -0.5, 0 }, { 0, 1 } } },
}

-- Every way to draw every combination of regions.
local function all_tiles(set, corner_count, shape)
  local tiles, drawn, count = set:tiles(), {}, #set.regions
  for combination = 0, count ^ corner_count - 1 do
    local regions = {}
    for corner = 1, corner_count do
      regions[corner] = set.regions[math.floor(combination / count ^ (corner - 1)) % count + 1]
    end
    local ways = set:find(regions, shape)
    assert(ways[1], "no tile for " .. table.concat(regions, " "))
    for _, way in ipairs(ways) do
      local image = fixtures.flipped(tiles[way.tile].image, way.flips)
      drawn[#drawn + 1] = { regions = regions, image = image }
    end
  end
  return drawn
end

local function covers(image, x, y)
  local width, height = image:size()
  return x >= 0 and y >= 0 and x < width and y < height and select(4, image:get(x, y)) > 0
end

-- The pixels of two tiles that touch, as two lists in step.
local function touching_pixels(first, second, move)
  local width, height = first:size()
  local near, far = {}, {}
  fixtures.each_pixel(first, function(x, y, _, _, _, alpha)
    for _, step in ipairs(alpha > 0 and { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } } or {}) do
      local other = { x + step[1] - move[1] * width, y + step[2] - move[2] * height }
      if covers(second, other[1], other[2]) then
        near[#near + 1], far[#far + 1] = { x, y }, other
      end
    end
  end)
  return near, far
end

-- For each pair of regions on an edge, the range of each channel of each pixel along it.
local function ranges_along(tiles, corners, pixels)
  local ranges = {}
  for _, tile in ipairs(tiles) do
    local edge = tile.regions[corners[1]] .. " " .. tile.regions[corners[2]]
    ranges[edge] = ranges[edge] or { low = {}, high = {} }
    local low, high = ranges[edge].low, ranges[edge].high
    for i, pixel in ipairs(pixels) do
      for channel, value in ipairs { tile.image:get(pixel[1], pixel[2]) } do
        local at = 4 * i - 4 + channel
        low[at], high[at] = math.min(low[at] or 255, value), math.max(high[at] or 0, value)
      end
    end
  end
  return ranges
end

-- The largest step between any two tiles that may be neighbors.
local function largest_step(set)
  local geometry, triangles = GEOMETRY[set.grid], set.grid == "triangle"
  local first = all_tiles(set, #geometry.corners, triangles and "up" or nil)
  local second, largest = triangles and all_tiles(set, 3, "down") or first, 0
  for _, move in ipairs(geometry.moves) do
    local own, others = {}, {}
    for i, a in ipairs(geometry.corners) do
      for k, b in ipairs(geometry.other or geometry.corners) do
        if a[1] == b[1] + move[1] and a[2] == b[2] + move[2] then
          own[#own + 1], others[#others + 1] = i, k
        end
      end
    end
    local near, far = touching_pixels(first[1].image, second[1].image, move)
    assert(#own == 2 and #near > set.tile_size / 3)
    local beyond = ranges_along(second, others, far)
    for edge, range in pairs(ranges_along(first, own, near)) do
      for at, low in ipairs(range.low) do
        largest =
          math.max(largest, beyond[edge].high[at] - low, range.high[at] - beyond[edge].low[at])
      end
    end
  end
  return largest
end

-- The regions differ by 255, and a border this wide climbs less than a quarter of that in a pixel.
local SOFT = { width = 0.9, roughness = 0.4 }
local NO_STEP = 64

describe("any two tiles that may be neighbors", function()
  for _, grid in ipairs(fixtures.GRIDS) do
    for _, flips in ipairs { false, true } do
      it(("join on the grid %s%s"):format(grid, flips and ", with flips" or ""), function()
        local regions = fixtures.flat_regions()
        local size = grid == "isometric" and 96 or 48 -- the projection halves the height
        if grid:find("hex") and (flips or not support.thorough) then
          regions[4] = nil
        end
        local set = tq.tileset.new {
          regions = regions,
          grid = grid,
          tile_size = size,
          borders = SOFT,
          symmetric = flips,
        }
        assert.is_true(largest_step(set) < NO_STEP)
      end)
    end
  end

  it("join in all their variants, and with a style for a pair", function()
    local pair =
      { top = "red", bottom = "blue", overlap = 0.1, shadow = "#ffffff80", shadow_width = 0.5 }
    local borders = { width = 0.9, roughness = 0.4, pairs = { pair } }
    local set = tq.tileset.new {
      regions = fixtures.flat_regions { variants = 3 },
      tile_size = 64,
      borders = borders,
    }
    assert.is_true(largest_step(set) < NO_STEP)
  end)

  for _, masks in ipairs { "linear", "smooth", "noisy" } do
    it("join under the mask " .. masks, function()
      local regions = fixtures.flat_regions { variants = 2 }
      local set =
        tq.tileset.new { regions = regions, borders = { method = "simple", masks = masks } }
      assert.is_true(largest_step(set) < NO_STEP)
    end)
  end

  it("join when only some classes have the designer's masks", function()
    local corner = tq.image.new(32, 32, "#000"):fill(0, 0, 16, 16, 255, 255, 255)
    local half =
      tq.image.new(32, 32, "#f00"):fill(0, 16, 16, 16, 0, 255, 0):fill(16, 16, 16, 16, 0, 0, 255)
    local borders = { width = 0.9, masks = { corner = corner, half = half } }
    local set = tq.tileset.new { regions = fixtures.flat_regions(), borders = borders }
    assert.is_true(largest_step(set) < NO_STEP)
  end)

  it("do not join with hard borders, which this measure notices", function()
    local set = require("tilequilt.tileset.set").new {
      tile_size = 4,
      match = "corner",
      regions = { "a" },
      tiles = {
        { image = tq.image.new(4, 4, "#000"):fill(0, 0, 1, 4, 200, 0, 0), labels = { 1, 1, 1, 1 } },
      },
    }
    assert.are.equal(200, largest_step(set))
  end)
end)

describe("the tiles of a map", function()
  for _, grid in ipairs(fixtures.GRIDS) do
    it("cover every pixel exactly once on the grid " .. grid, function()
      local glass = { { name = "glass", texture = tq.image.new(2, 2, "#ffffff80"), variants = 2 } }
      for _, size in ipairs { 4, 6, 8, 12, 14, 16, 20, 24, 26, 32, 48 } do
        local set =
          tq.tileset.new { regions = glass, grid = grid, tile_size = size, symmetric = true }
        local picture =
          tq.map.new({ cells = tq.grid.new(6, 6, 1), tileset = set, y = size / 2, x = -3 }):render()
        local alpha, width, height = picture:channel("alpha"), picture:size()
        assert.are.equal(128, math.floor(select(2, alpha:range()) * 255 + 0.5))
        local left, top = math.ceil(width * 0.27), math.ceil(height * 0.27)
        assert.is_true(alpha:crop(left, top, width - 2 * left, height - 2 * top):range() > 0.5)
      end
    end)

    it("show no seam between regions or cuts on the grid " .. grid, function()
      local waves = support.image(256, 256, function(x, y)
        return math.abs(x - 128) * 1.5, math.abs(y - 128) * 1.5, 0
      end)
      for _, case in ipairs {
        { regions = fixtures.flat_regions(), limit = NO_STEP },
        { regions = { { name = "waves", texture = waves, span = 6 } }, limit = NO_STEP },
        {
          regions = { { name = "waves", texture = waves, layout = "pattern", span = 3 } },
          limit = 12,
        },
      } do
        local cells = fixtures.random_cells(10, 10, 1, #case.regions)
        local settings = {
          cells = cells,
          regions = case.regions,
          grid = grid,
          tile_size = 96,
          borders = SOFT,
          x = -5,
          y = -5,
        }
        local picture = tq.map.new(settings):render()
        local width, height = picture:size()
        picture = picture:crop(
          math.ceil(width * 0.26),
          math.ceil(height * 0.26),
          math.floor(width * 0.48),
          math.floor(height * 0.48)
        )
        for _, kernel in ipairs { { { 1, -1, 0 } }, { { 1 }, { -1 }, { 0 } } } do
          for _, name in ipairs { "red", "green" } do
            local low, high = picture:channel(name):convolve(kernel, { edge = "clamp" }):range()
            assert.is_true(math.max(-low, high) * 255 < case.limit, math.max(-low, high) * 255)
          end
        end
      end
    end)
  end
end)

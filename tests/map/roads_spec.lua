local fixtures = require "tests.tileset.fixtures"
local tq = require "tilequilt"

-- White roads on black, at 32 pixels to a cell.
local function render(roads, art)
  art.name, art.texture = "road", tq.image.new(32, 32, "#fff")
  local width, height = roads:size()
  local map = tq.map.new {
    cells = tq.grid.new(width, height, 1),
    regions = { { name = "night", texture = tq.image.new(32, 32, "#000") } },
    overlays = { { name = "roads", cells = roads, surfaces = { art } } },
  }
  return map:render()
end

describe("a road on stairs of cells", function()
  local stairs = tq.grid.new(12, 12)
  for i = 0, 10 do
    stairs:fill(i, i, 2, 1, 1)
  end

  it("has straight edges, and is about as wide as a straight one", function()
    for width, expected in pairs { [0.7] = 0.85, [1] = 1, [1.3] = 1.3 } do
      local picture, edges = render(stairs, { width = width, border = { roughness = 0 } }), {}
      for y = 96, 224 do
        local covered = 0
        for x = 0, 383 do
          covered = covered + picture:get(x, y) / 255
          edges[y] = edges[y] or covered > 0.5 and x - y or nil
        end
        assert.is_near(expected, covered / 32 / math.sqrt(2), 0.04)
        assert.is_near(edges[96], edges[y], 1)
      end
    end
  end)
end)

describe("a road that bends at random", function()
  local roads = fixtures.random_cells(16, 16, 0, 1, 4)

  it("covers the center of each of its cells, and of no other", function()
    local picture = render(roads, {})
    for y = 0, 15 do
      for x = 0, 15 do
        assert.are.equal(roads:get(x, y) == 1, picture:get(32 * x, 32 * y) > 127)
      end
    end
  end)

  it("has no step in its edge from one tile to the next", function()
    local picture = render(roads, { border = { width = 0.9 } })
    local function steepest(first)
      local most = 0
      for line = first, 500, 32 do
        for along = 0, 511 do
          local across = picture:get(line - 1, along) - picture:get(line, along)
          local down = picture:get(along, line - 1) - picture:get(along, line)
          most = math.max(most, math.abs(across), math.abs(down))
        end
      end
      return most
    end
    assert.is_true(steepest(32) <= math.max(steepest(31), steepest(33)))
  end)
end)

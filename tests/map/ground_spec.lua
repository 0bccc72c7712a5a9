local fixtures = require "tests.tileset.fixtures"
local support = require "tests.support"
local tq = require "tilequilt"

local function gray_map(settings)
  settings.cells = settings.cells or tq.grid.new(8, 6, 1)
  settings.regions = settings.regions
    or { { name = "gray", texture = tq.image.new(2, 2, { 100, 100, 100 }) } }
  settings.tile_size = 10
  return tq.map.new(settings)
end

describe("tint", function()
  it("multiplies, adds or blends", function()
    for mode, expected in pairs {
      multiply = { 100, 60, 50 },
      add = { 228, 126, 100 },
      blend = { 178, 76, 50 },
    } do
      local tint =
        { source = tq.source(0), gradient = { { 255, 51, 0 } }, mode = mode, strength = 0.5 }
      local found = { gray_map({ tint = tint }):render():get(33, 21) }
      for i, value in ipairs(expected) do
        assert.is_near(value, found[i], 1)
      end
    end
  end)

  it("has its own scale, and gives an engine the colors that render uses", function()
    local tint = { source = fixtures.speckles(3, 1), scale = 2, mode = "blend", strength = 0.8 }
    for _, grid in ipairs { "square", "isometric" } do
      local map = gray_map { tint = tint, grid = grid, x = -2 }
      assert.is_near(0.8 * tint.source:get(1, 2) / 255, select(2, map:tint(2, 4))[1], 1e-5)
      local picture = map:render()
      for _, at in ipairs { { 0, 1 }, { 2, 3 }, { 3, 2 } } do
        local px, py = map:to_pixel(at[1], at[2])
        local half = grid == "square" and { 0.05, 0.05 } or { 0.075, 0.025 }
        local factors, terms = map:tint(at[1] + half[1], at[2] + half[2])
        assert.is_near(
          100 * factors[2] + 255 * terms[2],
          fixtures.color_at(picture, px, py)[2],
          0.51
        )
      end
    end
  end)
end)

describe("heights", function()
  local spike = tq.field.new(8, 6):set(3, 2, 1)

  it("are smoothed toward the neighbors, and shared between tiles", function()
    local map = gray_map { heights = spike }
    for corner, expected in ipairs { 0.7, 0.075, 0.075, 0 } do
      assert.is_near(expected, (select(corner, map:corner_heights(3, 2))), 1e-6)
    end
    assert.are.equal(map:corner_heights(3, 2), (select(4, map:corner_heights(2, 1))))
    assert.are.equal(1, (gray_map({ heights = spike, smoothing = 0 }):corner_heights(3, 2)))
    assert.are.equal(
      0.25,
      (
        gray_map({ heights = spike, smoothing = 0, borders = { method = "hard" } }):corner_heights(
          3,
          2
        )
      )
    )
    local sea = gray_map { heights = spike, regions = { { name = "sea", level = -2 } } }
    assert.is_near(-2, (sea:corner_heights(3, 2)), 1e-6)
    support.raises("only square and isometric tiles", map.mesh, gray_map { grid = "hex_flat" })
  end)

  it("make a mesh without cracks", function()
    local vertices, indices = gray_map({ heights = spike, smoothing = 0, height_scale = 5 }):mesh()
    assert.are.same({ x = 3, y = 2, z = 5, px = 30, py = 20 }, vertices[2 * 9 + 4])
    local edges, open, area = {}, 0, 0
    for i = 1, #indices, 3 do
      local a, b, c = vertices[indices[i]], vertices[indices[i + 1]], vertices[indices[i + 2]]
      area = area + ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2
      for k = 0, 2 do
        local from, to = indices[i + k], indices[i + (k + 1) % 3]
        open = open + (edges[to * 100 + from] and -1 or 1)
        edges[from * 100 + to] = true
      end
    end
    assert.are.same({ 8 * 6, 2 * (8 + 6) }, { area, open })
  end)

  it("light the slopes that face the top left", function()
    local picture = gray_map({ heights = spike, relief = 1, height_scale = 2 }):render()
    assert.is_true(picture:get(20, 20) > 110 and picture:get(40, 20) < 90)
    assert.are.equal(100, (picture:get(75, 55)))
  end)

  it("turn sand neither olive in the shade nor lemon in the sun", function()
    local regions = { { name = "sand", texture = tq.image.new(10, 10, "#e8d396") } }
    local picture = gray_map({ regions = regions, heights = spike, relief = 1.4 }):render()
    for x = 0, 79 do
      local r, g, b = picture:get(x, 20)
      local hue = 60 * (g - b) / (r - b) -- it is 45 on flat ground, and yellow is 60
      assert(hue > 20 and hue < (r < 200 and 43 or r < 255 and 47 or 57), hue)
    end
  end)

  it("raise the ground and what stands on it, and leave no hole", function()
    local heights = tq.noise({ frequency = 0.08 }):sample(0, 0, 8, 6)
    local dot = { sprite = tq.image.new(2, 2, "#fff"), x = 3, y = 1.5, width = 1e-3, height = 1e-3 }
    local cells = tq.grid.new(8, 6, 1):set(5, 3, 2)
    local settings = {
      grid = "isometric",
      heights = heights,
      cells = cells,
      objects = { dot },
      regions = fixtures.flat_regions(),
    }
    local flat = gray_map(settings)
    settings.raised, settings.height_scale = true, 1.5
    local map = gray_map(settings)
    local function lift(x, y)
      return select(2, flat:to_pixel(x, y)) - select(2, map:to_pixel(x, y))
    end
    assert.is_near(
      15 * (map:corner_heights(5, 3) - map:corner_heights(1, 1)),
      lift(5, 3) - lift(1, 1),
      1e-4
    )
    assert.is_near(lift(2.5, 1), flat:sprites()[1].py - map:sprites()[1].py, 0.6)
    assert.are.same({ 5, 3 }, { map:to_cell(map:to_pixel(5, 3)) })
    local picture = map:render()
    assert.are.same({ 0, 255, 0, 255 }, fixtures.color_at(picture, map:to_pixel(5, 3)))
    local changes = {}
    fixtures.each_pixel(picture, function(x, y, _, _, _, alpha)
      local above = y > 0 and select(4, picture:get(x, y - 1)) or 0
      changes[x] = (changes[x] or 0) + (alpha ~= above and 1 or 0)
      assert(changes[x] <= 2)
    end)
  end)
end)

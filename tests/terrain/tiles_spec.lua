local core = require "tilequilt.core"
local exemplars = require "tests.terrain.exemplars"
local reference = require "tests.terrain.reference"
local support = require "tests.support"
local tq = require "tilequilt"

local METHODS = { "corners", "tilted", "poisson", "graph_cut", "cut", "none" }

local function as_field(rows)
  return support.field(#rows + 1, #rows + 1, function(x, y)
    return rows[y][x]
  end)
end

describe("Wang tiles", function()
  local exemplar = exemplars.random(30)
  local function tile(method, size, colors)
    local shape = { exemplar = exemplar, method = method, tile_size = size, colors = 3 }
    shape.flip = false
    return tq.quilt.new(shape):tile(colors)
  end

  for _, case in ipairs { { 10, { 1, 2, 3, 1 } }, { 10, { 3, 3, 2, 1 } }, { 9, { 2, 1, 1, 3 } } } do
    local size, colors = case[1], case[2]
    local name = (", %d pixels, colors %s"):format(size, table.concat(colors, " "))
    local patches = reference.patches(exemplar, tile("none", size, colors))
    local function check(method, expected)
      assert.is_true(support.difference(tile(method, size, colors), as_field(expected)) < 1e-5)
    end

    it("are four triangles of the exemplar" .. name, function()
      check("none", reference.paste(patches, reference.triangles(size)))
    end)

    it("sum to one solve over the whole tile" .. name, function()
      check("poisson", reference.solve(patches, reference.triangles(size), 0))
    end)

    it("take the best of all least-difference cuts" .. name, function()
      check("cut", reference.paste(patches, reference.cuts(patches, size, "cut")))
    end)

    it("take the best of all graph cuts, and then solve" .. name, function()
      check("graph_cut", reference.solve(patches, reference.cuts(patches, size, "graph_cut"), 0))
    end)

    it("tell the benchmark where their seams are" .. name, function()
      local shape = { method = "graph_cut", tile_size = size, colors = 3, draws_sides = true }
      local sides = core.new_quilt(shape, { exemplar })
      local drawn = sides:tile(1, colors[1], colors[2], colors[3], colors[4])
      local expected = as_field(reference.cuts(patches, size, "graph_cut"))
      assert.is_true(support.difference(drawn, expected) < 1e-5)
    end)
  end

  it("meet at one height in every corner when tilted", function()
    local shape = { exemplar = exemplars.hills(160), tile_size = 32, method = "tilted" }
    local field = tq.terrain(shape):sample(0, 0, 256, 256)
    local step = tq.measure.steps(shape.exemplar).largest
    for i = 1, 7 do
      assert.is_true(math.abs(field:get(32 * i, 32 * i) - field:get(0, 0)) < step)
    end
  end)

  it("continue the exemplar across an edge of one color", function()
    local ramp = tq.ramp(0, 0, 60, 60):sample(0, 0, 60, 60)
    local quilt = tq.quilt.new { exemplar = ramp, method = "none", tile_size = 16, flip = false }
    local own, right, below = { 1, 2, 3, 4 }, { 5, 6, 7, 2 }, { 3, 8, 8, 8 }
    for i = 1, 14 do
      assert.near(1 / 120, quilt:tile(right):get(0, i) - quilt:tile(own):get(15, i), 1e-6)
      assert.near(1 / 120, quilt:tile(below):get(i, 0) - quilt:tile(own):get(i, 15), 1e-6)
    end
  end)

  for _, method in ipairs(METHODS) do
    it("are laid so that their colors match, with " .. method, function()
      local quilt = tq.quilt.new {
        exemplar = exemplars.hills(64),
        method = method,
        tile_size = 13,
        colors = 2,
      }
      local colors_of = {}
      for i = 0, 15 do
        local colors = {}
        for place = 1, 4 do
          colors[place] = math.floor(i / 2 ^ place * 2) % 2 + 1
        end
        colors_of[quilt:tile(colors):bytes()] = colors
      end
      local function colors_at(x, y)
        return colors_of[quilt:sample(13 * x, 13 * y, 13, 13):bytes()]
      end
      for i = -3, 3 do
        local own, right, below = colors_at(i, -i), colors_at(i + 1, -i), colors_at(i, 1 - i)
        if method == "corners" then
          assert.are.same(
            { own[2], own[3], own[3], own[4] },
            { right[1], right[4], below[2], below[1] }
          )
        else
          assert.are.same({ own[2], own[3] }, { right[4], below[1] })
        end
      end
    end)
  end

  it("have no step at a border or a diagonal with corners", function()
    for _, size in ipairs { 32, 33 } do
      local shape =
        { exemplar = exemplars.hills(200), tile_size = size, method = "corners", colors = 32 }
      local steps = tq.measure.steps(tq.terrain(shape):sample(0, 0, 400, 400), { tile_size = size })
      assert.near(1, steps.border / steps.mean, 0.2)
      assert.near(1, steps.diagonal / steps.mean, 0.2)
    end
  end)

  it("give the same bits everywhere", function()
    local digests = {}
    for _, method in ipairs(METHODS) do
      local shape = { exemplar = exemplars.random(90), method = method, tile_size = 21, colors = 3 }
      shape.turn = true
      support.same_on_every_path(function()
        local bytes = tq.terrain(shape):sample(-30, -30, 70, 70):bytes()
        digests[method] = support.digest(bytes)
        return bytes
      end)
    end
    assert.are.same({
      corners = "8695905978754430",
      cut = "1263846691778834",
      graph_cut = "8600882719505360",
      none = "5145841494065604",
      poisson = "8366572438433230",
      tilted = "3894232920069129",
    }, digests)
  end)

  it("refuse colors that do not exist, and stamps", function()
    local quilt = tq.quilt.new { exemplar = exemplar, tile_size = 8, method = "none" }
    support.raises("colors[2] must be from 1 to 8, got 9", quilt.tile, quilt, { 1, 9, 1, 1 })
    support.raises("colors must have 4 entries", quilt.tile, quilt, { 1 })
    local stamps = tq.quilt.new { exemplar = exemplar, tile_size = 8, colors = 1 }
    support.raises('use method = "corners"', stamps.tile, stamps, { 1, 1, 1, 1 })
  end)
end)

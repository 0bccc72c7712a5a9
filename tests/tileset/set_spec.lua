local fixtures = require "tests.tileset.fixtures"
local ready = require "tilequilt.tileset.set"
local support = require "tests.support"
local tq = require "tilequilt"

local function tile_for(set, regions)
  local way = set:find(regions)[1]
  return fixtures.flipped(set:tiles()[way.tile].image, way.flips)
end

local function colors_in(image, colors)
  fixtures.each_pixel(image, function(_, _, r, g, b, a)
    colors[("%d %d %d %d"):format(r, g, b, a)] = a > 0 or nil
  end)
  return colors
end

describe("tq.tileset.new", function()
  it("counts its tiles and bytes before it makes any", function()
    local function count(settings)
      settings.regions = { "a", "b", "c" }
      return tq.tileset.new(settings).count
    end
    assert.are.equal(3 ^ 4, count {})
    assert.are.equal(3, count { borders = { method = "hard" } })
    assert.are.equal(3 ^ 6, count { grid = "hex_flat" })
    assert.are.equal(2 * 3 ^ 3, count { grid = "triangle" })
    -- By Burnside's lemma, the colorings of a square's corners that differ under all its flips.
    assert.are.equal((81 + 2 * 27 + 3 * 9 + 2 * 3) / 8, count { symmetric = true })
    local set = tq.tileset.new { regions = { "a", "b" }, tile_size = 512 }
    assert.are.equal(16 * 512 * 512 * 4, set.bytes)
  end)

  it("shows each region at its corners", function()
    local set = tq.tileset.new { regions = fixtures.flat_regions(), tile_size = 16 }
    for _, tile in ipairs(set:tiles()) do
      for corner, name in ipairs(tile.regions) do
        local x, y = (corner - 1) % 2 * 15, corner > 2 and 15 or 0
        local r, g, b = tile.image:get(x, y)
        assert.are.same(
          { name == "red", name == "green", name == "blue" },
          { r > 200, g > 200, b > 200 }
        )
      end
    end
  end)

  it("leaves art of a tile's size as it is", function()
    local regions = fixtures.speckled_regions(2, 16)
    local set = tq.tileset.new { regions = regions, tile_size = 16 }
    assert.are.equal(
      0,
      support.difference(regions[2].texture, tile_for(set, { "green", "green", "green", "green" }))
    )
  end)

  it("heals a picture's edges unless told not to", function()
    local slope = support.image(32, 32, function(x)
      return 8 * x, 0, 0
    end)
    local function drawn(seamless)
      local regions = { { name = "slope", texture = slope, seamless = seamless } }
      return tq.map
        .new({ cells = tq.grid.new(2, 2, 1), regions = regions, tile_size = 16 })
        :render()
    end
    assert.are.equal(0, support.difference(slope, drawn(false)))
    assert.is_true(drawn(nil):seam_score() < slope:seam_score() / 4)
  end)

  it("adds no colors when crisp", function()
    for _, grid in ipairs(fixtures.GRIDS) do
      local regions, given, made = fixtures.speckled_regions(2, 12, { variants = 2 }), {}, {}
      colors_in(regions[2].texture, colors_in(regions[1].texture, given))
      local set = tq.tileset.new {
        regions = regions,
        tile_size = 16,
        grid = grid,
        borders = { crisp = true },
      }
      for _, tile in ipairs(set:tiles()) do
        colors_in(tile.image, made)
      end
      for color in pairs(made) do
        assert.is_true(given[color], color)
      end
    end
  end)

  it("blends toward a transparent region without a dark fringe", function()
    local regions = {
      { name = "air", texture = tq.image.new(4, 4) },
      { name = "cloud", texture = tq.image.new(4, 4, "#fff") },
    }
    local set = tq.tileset.new { regions = regions, borders = { width = 0.8, shadow_width = 0 } }
    fixtures.each_pixel(
      tile_for(set, { "air", "cloud", "air", "cloud" }),
      function(_, _, r, _, _, a)
        assert.is_true(a == 0 or r == 255)
      end
    )
  end)

  it("draws a pair's outline on the lower side, and moves the border by its overlap", function()
    local function row(top, under)
      local pair =
        { top = top, bottom = under, overlap = 0.125, outline = "#00f", outline_width = 0.125 }
      local borders = { crisp = true, roughness = 0, pairs = { pair } }
      local set =
        tq.tileset.new { regions = fixtures.flat_regions(), tile_size = 16, borders = borders }
      local tile, text = tile_for(set, { "red", "green", "red", "green" }), ""
      for x = 0, 15 do
        local r, g = tile:get(x, 8)
        text = text .. (r > 0 and "r" or g > 0 and "g" or "|")
      end
      return text
    end
    assert.are.equal("rrrrrrrrrr||gggg", row("red", "green"))
    assert.are.equal("rrrr||gggggggggg", row("green", "red"))
  end)

  it("gives tiles that outlive it, each with pixels of its own", function()
    local function two_tiles()
      local tiles = tq.tileset.new({ regions = fixtures.flat_regions(), tile_size = 7 }):tiles()
      return tiles[2].image, tiles[3].image
    end
    local first, second = two_tiles()
    local before = second:bytes()
    collectgarbage()
    collectgarbage()
    first:fill(0, 0, 7, 7, 1, 2, 3)
    assert.are.equal(before, second:bytes())
  end)

  it("gives the same pixels on every path", function()
    for _, grid in ipairs { "square", "isometric", "triangle" } do
      support.same_on_every_path(function()
        local regions = fixtures.speckled_regions(3, 40, { variants = 2 })
        regions[1].name, regions[3].texture =
          "water", regions[3].texture:fill(3, 3, 20, 9, 9, 9, 9, 90)
        return tq.tileset.new({ regions = regions, tile_size = 22, grid = grid }):atlas()[1]
      end)
    end
    local set =
      tq.tileset.new { regions = fixtures.speckled_regions(3, 16), tile_size = 16, seed = "pinned" }
    assert.are.equal("4437796070208603", support.digest(set:atlas()[1]:bytes()))
  end)

  it("names what is wrong", function()
    local function refuses(text, settings)
      settings.regions = settings.regions or { "a", "b" }
      support.raises(text, tq.tileset.new, settings)
    end
    refuses(
      'region "a": unknown key "textrue", did you mean "texture"?',
      { regions = { { name = "a", textrue = "x" } } }
    )
    refuses(
      'region "a": "texture": cannot read "no.png"',
      { regions = { { name = "a", texture = "no.png" } } }
    )
    refuses('region "a" comes twice', { regions = { "a", "a" } })
    refuses('region "a": unknown key "width"', { regions = { { name = "a", width = 1 } } })
    refuses(
      '"tile_size" must be even on the grid "hex_flat", got 15',
      { grid = "hex_flat", tile_size = 15 }
    )
    refuses(
      "at least 262144 tiles in 1152 MiB",
      { grid = "hex_flat", regions = { "a", "b", "c", "d", "e", "f", "g", "h" } }
    )
    refuses(
      '"pairs"[1]: "bottom" cannot be "c"',
      { borders = { pairs = { { top = "a", bottom = "c" } } } }
    )
    refuses(
      "go round in a circle",
      { borders = { pairs = { { top = "a", bottom = "b" }, { top = "b", bottom = "a" } } } }
    )
    refuses(
      '"roughness" has no effect with the method "hard"',
      { borders = { method = "hard", roughness = 1 } }
    )
    refuses('cannot be "hard"', { grid = "triangle", borders = { method = "hard" } })
    refuses("only for square and isometric", { grid = "triangle", borders = { method = "simple" } })
    refuses(
      '"symmetric" needs borders without masks',
      { symmetric = true, borders = { method = "simple" } }
    )
  end)
end)

describe("masks", function()
  local function ramp(bend)
    return support.field(16, 16, function(x, y)
      return math.max(math.min((x - 4 + (y > 4 and y < 11 and bend or 0)) / 7, 1), 0)
    end)
  end
  local function with(method, masks)
    local borders = { method = method, masks = masks, crisp = method == "organic" }
    return tq.tileset.new { regions = fixtures.flat_regions(), tile_size = 16, borders = borders }
  end

  it("blend pairs across, and then the results down", function()
    local across, down = ramp(2), ramp(-3):flip("diagonal")
    local tile = tile_for(with("simple", { horizontal = across, vertical = down }), fixtures.NAMES)
    local flat = {}
    for i, color in ipairs(fixtures.COLORS) do
      flat[i] = tq.image.new(16, 16, color)
    end
    local expected = flat[1]:blend(flat[2], across):blend(flat[3]:blend(flat[4], across), down)
    assert.is_true(support.difference(expected, tile) <= 1)
  end)

  it("give a variant for each interchangeable pair", function()
    local set = with("simple", { horizontal = { ramp(0), ramp(2), ramp(-2) } })
    assert.are.equal(9, #set:find(fixtures.NAMES))
    assert.are.equal(3, #set:find { "red", "green", "red", "green" })
    assert.are.equal(1, #set:find { "red", "red", "red", "red" })
  end)

  it("dither without mixing colors", function()
    assert.are.same(
      colors_in(tile_for(with("organic"), fixtures.NAMES), {}),
      colors_in(tile_for(with("simple", "dithered"), fixtures.NAMES), {})
    )
  end)

  it("shape a class of tiles in every orientation", function()
    local bay =
      tq.image.new(16, 16, "#000"):fill(0, 0, 8, 16, 255, 255, 255):fill(8, 5, 4, 6, 255, 255, 255)
    local set = with("organic", { straight = bay })
    -- Green lies on red, so it gets the lighter color's bulge.
    assert.are.same(
      { 0, 255, 0, 255 },
      { tile_for(set, { "green", "red", "green", "red" }):get(10, 8) }
    )
    assert.are.same(
      { 255, 0, 0, 255 },
      { tile_for(set, { "green", "red", "green", "red" }):get(10, 2) }
    )
    assert.are.same(
      { 0, 255, 0, 255 },
      { tile_for(set, { "red", "red", "green", "green" }):get(8, 5) }
    )
  end)

  it("say where a variant shows its own cut", function()
    local spot = tq.image.new(16, 16, "#000"):fill(2, 2, 4, 4, 255, 255, 255)
    local regions = fixtures.speckled_regions(1, 16, { variants = 2 })
    local tiles = tq.tileset
      .new({ regions = regions, tile_size = 16, borders = { masks = { center = spot } } })
      :tiles()
    assert.is_true(
      support.difference(tiles[1].image:crop(2, 2, 4, 4), tiles[2].image:crop(2, 2, 4, 4)) > 0
    )
    assert.are.equal(
      0,
      support.difference(tiles[1].image:crop(7, 0, 9, 16), tiles[2].image:crop(7, 0, 9, 16))
    )
  end)

  it("are refused unless they tile", function()
    local slanted = support.field(16, 16, function(x, y)
      return x > 3 + y / 2 and 1 or 0
    end)
    local early = tq.field.new(16, 16, 1):fill(0, 0, 2, 16, 0)
    support.raises(
      '"horizontal" must be black along its left edge',
      with,
      "simple",
      { horizontal = ramp(0):flip("horizontal") }
    )
    support.raises("its top and bottom edges must match", with, "simple", { horizontal = slanted })
    support.raises(
      '"horizontal"[2] does not tile',
      with,
      "simple",
      { horizontal = { ramp(0), early } }
    )
    support.raises('did you mean "noisy"', with, "simple", "noise")
    local small = tq.image.new(16, 16, "#000"):fill(0, 0, 3, 8, 255, 255, 255)
    support.raises(
      "its top edge must change color near the middle",
      with,
      "organic",
      { corner = small }
    )
    support.raises(
      'has the corners of a "corner" mask',
      with,
      "organic",
      { cross = small:fill(0, 0, 8, 8, 255, 255, 255) }
    )
    support.raises("must be black along its edges", with, "organic", { center = small })
  end)
end)

describe("symmetries", function()
  local function set_of(...)
    local tiles = {}
    for i, entry in ipairs { ... } do
      tiles[i] = { image = entry[1], labels = entry[2] }
    end
    return ready.new { tile_size = 8, match = "corner", regions = { "a", "b" }, tiles = tiles }
  end
  local dotted = tq.image.new(8, 8, "#080"):fill(2, 2, 1, 1, 255, 0, 0)
  local side = tq.image.new(8, 8, "#080"):fill(0, 0, 4, 8, 0, 0, 255)

  it("tell shape, match and image apart", function()
    local set = set_of(
      { dotted, { 1, 1, 1, 1 } },
      { side, { 2, 1, 2, 1 } },
      { fixtures.speckles(8, 1), { 2, 2, 2, 2 } }
    )
    local all = { 0, 1, 2, 3, 4, 5, 6, 7 }
    assert.are.same({ shape = all, match = all, image = { 0, 4 } }, set:symmetries(1))
    assert.are.same({ shape = all, match = { 0, 2 }, image = { 0, 2 } }, set:symmetries(2))
    assert.are.same({ shape = all, match = { 0 }, image = { 0 } }, set:symmetries(3))
    assert.are.same(
      { 0, 1 },
      tq.tileset.new({ regions = { "a" }, grid = "triangle" }):symmetries(1).shape
    )
  end)

  it("make a set smaller, and give variants for free", function()
    local set = set_of(
      { dotted, { 1, 1, 1, 1 } },
      { side, { 2, 1, 2, 1 } },
      { side:turn(1), { 2, 2, 1, 1 } }
    ):with_flips()
    assert.are.equal(2, set.count)
    assert.are.equal(0, support.difference(side:turn(1), tile_for(set, { "b", "b", "a", "a" })))
    assert.are.same({}, set:find { "a", "b", "a", "b" })
    local ways = set:find { "a", "a", "a", "a" }
    assert.are.same({ 4, 0.25 }, { #ways, ways[1].weight })
  end)
end)

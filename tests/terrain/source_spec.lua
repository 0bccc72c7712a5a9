local exemplars = require "tests.terrain.exemplars"
local support = require "tests.support"
local tq = require "tilequilt"

describe("tq.terrain", function()
  local hills = exemplars.hills(160)
  local quilt = tq.quilt.new { exemplar = hills, tile_size = 20, colors = 48 }
  local terrain = tq.terrain { exemplar = quilt }

  it("gives the same bits everywhere", function()
    local random, bytes = exemplars.random(160), nil
    support.same_on_every_path(function()
      local source = tq.terrain { exemplar = random, tile_size = 22, colors = 40, seed = "a" }
      bytes = source:sample(-300, -40, 900, 900):bytes()
        .. source:scale(1.7):sample(0, 0, 50, 9):bytes()
      return bytes
    end)
    assert.are.equal("4092639475760883", support.digest(bytes))
  end)

  it("does not depend on the size or order of what is asked for", function()
    local random = support.random(1)
    for _, origin in ipairs { -100, 2 ^ 31 - 100, -2 ^ 35 } do
      local whole = terrain:sample(origin, origin, 3000, 100)
      for _ = 1, 20 do
        local x, y, width, height = random(0, 2500), random(0, 50), random(1, 400), random(1, 50)
        local part = terrain:sample(origin + x, origin + y, width, height)
        assert.are.equal(0, support.difference(part, whole:crop(x, y, width, height)))
      end
    end
  end)

  it("has the same values at whole points that are not a lattice", function()
    local whole = terrain:sample(2 ^ 31, 0, 300, 300)
    assert.are.equal(0, support.difference(whole, terrain:warp(0, 0):sample(2 ^ 31, 0, 300, 300)))
    local sparse = terrain:scale(1 / 64):sample(2 ^ 25, 0, 5, 5)
    assert.are.equal(whole:get(256, 192), sparse:get(4, 3))
  end)

  it("is a cubic through those values between them", function()
    local cubic = tq.source(terrain:sample(-50, -50, 200, 200), { filter = "cubic" })
      :shift(-50, -50)
    local dx, dy = 30 * tq.noise { frequency = 0.2 }, 30 * tq.noise { frequency = 0.01, seed = 1 }
    local function warped(source)
      return source:warp(dx, dy):sample(0.25, 0.5, 80, 80)
    end
    assert.is_true(support.difference(warped(terrain), warped(cubic)) < 1e-5)
  end)

  it("mixes its own seed with the world's", function()
    local function regions(own, seed)
      local height = tq.terrain { exemplar = quilt, seed = own }
      local map = tq.world {
        seed = seed,
        regions = { { name = "water", where = height:below(0.5) }, { name = "grass" } },
      }:area(0, 0, 200, 1)
      local names = {}
      for x = 0, 199 do
        names[x + 1] = map:region(x, 0)
      end
      return table.concat(names)
    end
    assert.are.equal(regions(1, 1), regions(1, 1))
    assert.are_not.equal(regions(1, 1), regions(2, 1))
    assert.are_not.equal(regions(1, 1), regions(1, 2))
  end)

  it("keeps the exemplar's scale of heights, and its own copy", function()
    local meters = (1000 + 500 * tq.source(hills)):sample(0, 0, 160, 160)
    local source = tq.terrain { exemplar = meters, tile_size = 20, colors = 48 }
    meters:fill(0, 0, 160, 160, 0)
    local low, high = source:sample(0, 0, 300, 300):range()
    assert.near(1000 + 500 * hills:range(), low, 75)
    assert.near(1000 + 500 * select(2, hills:range()), high, 75)
  end)

  it("mirrors and turns patches only when it may", function()
    -- Teeth that rise slowly to the right, and drop at once.
    local saw = support.field(120, 120, function(x)
      return x % 7 / 7
    end)
    for _, method in ipairs { "stamps", "none" } do
      local function shares(flip, turn)
        local given = { exemplar = saw, tile_size = 28, colors = 16, method = method }
        given.flip, given.turn = flip, turn
        local field, rising, turned = tq.terrain(given):sample(0, 0, 300, 300), 0, 0
        for i = 0, 9999 do
          local x, y = i % 100 * 3, math.floor(i / 100) * 3
          local across, down =
            field:get(x + 1, y) - field:get(x, y), field:get(x, y + 1) - field:get(x, y)
          rising = rising + (across > 0 and 1e-4 or 0)
          turned = turned + (math.abs(down) > math.abs(across) and 1e-4 or 0)
        end
        return rising, turned
      end
      local rising, turned = shares(false, false)
      assert.is_true(rising > 0.7 and turned < 0.1)
      rising, turned = shares(true, false)
      assert.is_true(rising < 0.65 and turned < 0.1)
      assert.near(0.5, select(2, shares(false, true)), 0.2)
    end
  end)

  it("works at the smallest sizes that it accepts", function()
    for _, method in ipairs { "stamps", "corners", "tilted", "graph_cut", "cut" } do
      for size = 8, 11 do
        local exemplar = exemplars.random(math.ceil(1.5 * size))
        local given = { exemplar = exemplar, tile_size = size, colors = size - 7, method = method }
        given.turn = size > 9
        local low, high = tq.terrain(given):sample(-20, -20, 60, 60):range()
        assert.is_true(low > -2 and high < 3)
      end
    end
  end)

  it("gives finite heights or a message, whatever the exemplar holds", function()
    local random = support.random(9)
    local METHODS = { "stamps", "corners", "tilted", "graph_cut", "cut" }
    local VALUES = { 0, 1e-40, -1e15, 1e15, 3e38, math.huge }
    for i = 1, 100 do
      local width, height = random(20, 50), random(20, 50)
      local exemplar = i % 2 == 0 and hills:crop(0, 0, width, height) or tq.field.new(width, height)
      for _ = 1, random(1, 4) do
        local x, y, value = random(0, 20), random(0, 20), VALUES[random(1, #VALUES)]
        exemplar:fill(x, y, random(1, 2) ^ 5, random(1, 2) ^ 5, value)
      end
      local given = { exemplar = exemplar, tile_size = random(8, 13), colors = random(1, 5) }
      given.method, given.turn = METHODS[i % 5 + 1], i % 3 == 0
      local ok, made = pcall(tq.terrain, given)
      if ok then
        assert.are.equal(0, tq.measure.voids(made:sample(-30, -30, 60, 60)))
      else
        assert.matches("flat or void all over", made)
      end
    end
  end)

  describe("under a designer's control", function()
    local function mean(source, x)
      return source:sample(x, 0, 64, 512):resize(1, 1, { filter = "linear" }):get(0, 0)
    end

    it("follows a sketch, with as much detail as is asked for", function()
      local sketch = tq.ramp(0, 0, 1000, 0)
      local shaped = tq.terrain { exemplar = quilt, sketch = sketch }
      assert.near(0.032, mean(shaped, 0), 0.02)
      assert.near(2.032, mean(shaped, 2000), 0.02)
      local doubled = tq.terrain { exemplar = quilt, sketch = sketch, amplitude = 2 }
      assert.near(2 * (shaped - sketch):at(40, 9), (doubled - sketch):at(40, 9), 1e-6)
    end)

    local high = tq.quilt.new {
      exemplar = (3 + tq.source(exemplars.hills(100, 2))):sample(0, 0, 100, 100),
      tile_size = 20,
      colors = 16,
    }
    local SELECTORS = {
      source = 1 + tq.ramp(0, 0, 1, 0):above(0),
      ["function"] = function(x)
        return x > 0 and 2 or 1
      end,
    }
    for name, selector in pairs(SELECTORS) do
      it("goes smoothly from one exemplar to another where a " .. name .. " jumps", function()
        local mixed = tq.terrain { exemplar = { quilt, high }, selector = selector }
        assert.is_true(
          support.difference(mixed:sample(-400, 0, 200, 9), terrain:sample(-400, 0, 200, 9)) < 1e-5
        )
        assert.near(3.5, mean(mixed, 200), 0.1)
        local steepest = tq.measure.steps(hills).largest + 3 / 60
        assert.is_true(tq.measure.steps(mixed:sample(-200, -30, 400, 60)).largest < 1.5 * steepest)
        local close = mixed:scale(8):sample(-1600, 0, 3200, 2)
        assert.is_true(tq.measure.steps(close).largest < 1.5 * steepest / 8)
      end)
    end

    it("gives each exemplar areas of its own when there is no selector", function()
      local mixed = tq.terrain { exemplar = { quilt, high }, transition = 16 }
      local share = mixed:above(2):scale(1 / 8):sample(0, 0, 128, 128):resize(1, 1):get(0, 0)
      assert.near(0.5, share, 0.15)
    end)
  end)

  it("says what would fit", function()
    support.raises(
      'the exemplar, 160x160, is too small for tiles of 128: use a "tile_size" of at most 106, '
        .. "or an exemplar of at least 192x192",
      tq.terrain,
      { exemplar = hills, tile_size = 128 }
    )
    support.raises(
      "at most 8 and an exemplar of at least 12x12",
      tq.terrain,
      { exemplar = tq.field.new(5, 5) }
    )
    for _, value in ipairs { 0.5, math.huge } do
      support.raises(
        "the exemplar is flat or void all over",
        tq.terrain,
        { exemplar = tq.field.new(99, 99, value) }
      )
    end
    support.raises(
      '"cut" would take 4.0 GiB, and the limit is 1 GiB: '
        .. 'lower "colors" to 127 or "tile_size" to 31',
      tq.terrain,
      { exemplar = hills, method = "cut", colors = 256 }
    )
  end)

  it("ignores no option", function()
    support.raises('terrain needs "exemplar"', tq.terrain, {})
    support.raises('cannot read "none.png"', tq.terrain, { exemplar = "none.png" })
    support.raises(
      '"colors" has no effect on a quilt',
      tq.terrain,
      { exemplar = quilt, colors = 8 }
    )
    support.raises(
      '"selector" has no effect with one exemplar',
      tq.terrain,
      { exemplar = quilt, selector = terrain }
    )
  end)
end)

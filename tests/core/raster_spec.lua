local core = require "tilequilt.core"
local support = require "tests.support"
local tq = require "tilequilt"

local function random_image(seed, width, height)
  local random = support.random(seed)
  return support.image(width, height, function()
    local alpha = ({ 0, 255, random(0, 255) })[random(1, 3)]
    return random(0, 255), random(0, 255), random(0, 255), alpha
  end)
end

-- The textbook way: premultiply, weigh, add, divide.
local function weighted(a, b, a_weight, b_weight)
  local alpha = a[4] * a_weight + b[4] * b_weight
  local pixel = { a[1], a[2], a[3], alpha }
  for i = 1, alpha > 0 and 3 or 0 do
    pixel[i] = (a[i] * a[4] * a_weight + b[i] * b[4] * b_weight) / alpha
  end
  return math.min(pixel[1], 255),
    math.min(pixel[2], 255),
    math.min(pixel[3], 255),
    math.min(alpha, 255)
end

describe("a raster", function()
  it("gives back what was set", function()
    assert.are.same({ 1, 2, 3, 255 }, { tq.image.new(2, 3):set(1, 2, 1, 2, 3):get(1, 2) })
    assert.are.same({ 0, 0, 0, 0 }, { tq.image.new(2, 3):get(1, 2) })
    assert.are.same({ 255, 0, 170, 255 }, { tq.image.new(1, 1, "#f0a"):get(0, 0) })
    assert.are.equal(math.huge, tq.field.new(2, 2, 1):set(0, 1, math.huge):get(0, 1))
    assert.are.equal(-2 ^ 31, tq.grid.new(2, 2, -2 ^ 31):get(1, 1))
  end)

  it("clips a fill and a paste", function()
    local grid = tq.grid.new(3, 2):fill(-5, 1, 7, 9, 4):paste(tq.grid.new(2, 2, 7), 2, -1)
    local function row(y)
      return { grid:get(0, y), grid:get(1, y), grid:get(2, y) }
    end
    assert.are.same({ { 0, 0, 7 }, { 4, 4, 0 } }, { row(0), row(1) })
  end)

  it("pastes and draws onto itself as onto a copy", function()
    for _, offset in ipairs { { 2, 3 }, { -2, -3 }, { 1, 0 } } do
      for _, method in ipairs { "paste", "draw" } do
        local image = random_image(1, 9, 9)
        local expected = image[method](image:copy(), image, offset[1], offset[2])
        assert.are.equal(
          expected:bytes(),
          image[method](image, image, offset[1], offset[2]):bytes()
        )
      end
    end
  end)

  it("refuses bad sizes, positions and values at the caller's line", function()
    local message = support.raises("width must be a whole number from 1 to 65536, got 0", function()
      local _ = tq.image.new(0, 4)
    end)
    assert.matches("raster_spec.lua:%d+:", message)
    support.raises("out of range", tq.field.new, 65536, 65536)
    support.raises("got NaN", tq.field.new, 2, 2, 0 / 0)
    local image = tq.image.new(2, 2)
    support.raises("x must be a whole number from 0 to 1, got 2", image.get, image, 2, 0)
    support.raises("red must be", image.set, image, 0, 0, 256, 0, 0)
    support.raises("with a colon", image.size)
    support.raises("must be an image, got a field", image.paste, image, tq.field.new(1, 1), 0, 0)
    support.raises("cannot crop", image.crop, image, 1, 1, 2, 2)
  end)
end)

describe("blending", function()
  local a, b = random_image(2, 37, 11), random_image(3, 37, 11)
  local random = support.random(4)
  local mask = support.field(37, 11, function()
    return random() * 1.4 - 0.2
  end)

  it("under a mask equals the premultiplied formula", function()
    local expected = support.image(37, 11, function(x, y)
      local t = math.min(math.max(mask:get(x, y), 0), 1)
      return weighted({ a:get(x, y) }, { b:get(x, y) }, 1 - t, t)
    end)
    assert.is_true(support.difference(expected, core.blend_images(a, b, mask)) <= 1)
  end)

  it("over an image equals the premultiplied formula", function()
    local expected = support.image(37, 11, function(x, y)
      local top = { b:get(x, y) }
      return weighted({ a:get(x, y) }, top, 1 - top[4] / 255, 1)
    end)
    assert.is_true(support.difference(expected, a:copy():draw(b, 0, 0)) <= 1)
  end)

  it("leaves no dark fringe beside transparent black", function()
    local white, clear = tq.image.new(1, 1, "#fff"), tq.image.new(1, 1)
    local mixed = core.blend_images(white, clear, tq.field.new(1, 1, 0.5))
    assert.are.same({ 255, 255, 255, 128 }, { mixed:get(0, 0) })
  end)

  it("gives the same bits on every path", function()
    support.same_on_every_path(function()
      return core.blend_images(a, b, mask):draw(b, 3, 1)
    end)
  end)

  it("gives opaque pixels the same bits beside transparent ones", function()
    local shares = tq.noise({ frequency = 0.3 }):sample(0, 0, 200, 200)
    local from = shares:gradient_map { "#03f", "#fc1" }
    local to = shares:turn(1):gradient_map({ "#f0a", "#1e3" }):fill(5, 0, 1, 200, 0, 0, 0, 0)
    local columns = from:blend(to, shares):turn(1)
    local rows = from:turn(1):blend(to:turn(1), shares:turn(1))
    assert.are.equal(0, support.difference(columns, rows))
  end)
end)

local samples = require "tests.texture.samples"
local support = require "tests.support"
local tq = require "tilequilt"

local function same(dx, dy)
  return dx, dy
end

-- A name, the operation, and where it takes a shift. `other` and `mask` are shifted as well.
-- stylua: ignore
local OPERATIONS = {
  { "flip", function(t) return t:flip "horizontal" end, function(x, y) return -x, y end },
  { "flip down", function(t) return t:flip "vertical" end, function(x, y) return x, -y end },
  { "transpose", function(t) return t:flip "diagonal" end, function(x, y) return y, x end },
  { "turn", function(t) return t:turn(1) end, function(x, y) return -y, x end },
  { "turn twice", function(t) return t:turn(2) end, function(x, y) return -x, -y end },
  { "turn back", function(t) return t:turn(-1) end, function(x, y) return y, -x end },
  { "shift", function(t) return t:shift(5, -70) end },
  { "repeated", function(t) return t:repeated(2, 3) end },
  { "blur", function(t) return t:blur(1.7) end },
  { "blur wider than the picture", function(t) return t:blur(20) end },
  { "sharpen", function(t) return t:sharpen { strength = 2 } end },
  { "emboss", function(t) return t:emboss() end },
  { "convolve", function(t) return t:convolve { { 0.1, -0.2, 0.3, 0, 0.9 } } end },
  { "adjust", function(t) return t:adjust { brightness = 1.1, contrast = 0.8 } end },
  { "levels", function(t) return t:levels { from = { 0.1, 0.8 }, gamma = 1.4 } end },
  { "normalize", function(t) return t:normalize() end },
  { "threshold", function(t) return t:threshold(0.5) end },
  { "channel", function(t) return t:channel "green" end },
  { "gradient_map", function(t) return t:gradient_map { "#013", "#8c4", "#fff" } end },
  { "quantize", function(t) return t:quantize { "#000", "#a50", "#fff" } end },
  { "normal_map", function(t) return t:normal_map() end },
  { "relief", function(t) return t:relief() end },
  { "shade", function(t, _, mask) return t:shade(mask) end },
  { "add", function(t, other) return t:add(other, -0.3) end },
  { "multiply", function(t, other) return t:multiply(other, 0.7) end },
  { "blend", function(t, other, mask) return t:blend(other, mask) end },
}

for _, filter in ipairs { "cubic", "linear", "nearest" } do
  OPERATIONS[#OPERATIONS + 1] = {
    "resize, " .. filter,
    function(texture)
      local width, height = texture:size()
      return texture:resize(width / 2 * 3, height / 2, { filter = filter })
    end,
    function(x, y)
      return x / 2 * 3, y / 2
    end,
    step = 2,
  }
end

describe("a wrapped operation", function()
  for index, operation in ipairs(OPERATIONS) do
    local apply, carry, step = operation[2], operation[3] or same, operation.step or 1

    it("commutes with a shift, bit for bit: " .. operation[1], function()
      local random = support.random(index)
      for trial = 1, support.thorough and 20 or 4 do
        local width, height = step * random(1, 20), step * random(1, 20)
        local dx, dy = step * random(-50, 50), step * random(-50, 50)
        local make = trial % 2 == 0 and samples.image or samples.field
        local a, b = make(width, height, trial, trial % 4 == 0), make(width, height, trial + 99)
        local mask = samples.field(width, height, trial + 7)
        local shifted = apply(a:shift(dx, dy), b:shift(dx, dy), mask:shift(dx, dy))
        assert.are.equal(0, support.difference(apply(a, b, mask):shift(carry(dx, dy)), shifted))
      end
    end)
  end

  it("gives the same bits everywhere", function()
    local a, b = samples.image(70, 22, 1), samples.image(70, 22, 2)
    local heights, mask = samples.field(70, 22, 3), samples.field(70, 22, 4)
    local function all()
      local bytes = { a:adjust({ hue = 77, saturation = 1.3 }):bytes() }
      for _, operation in ipairs(OPERATIONS) do
        bytes[#bytes + 1] = operation[2](a, b, mask):bytes()
        bytes[#bytes + 1] = operation[2](heights, mask, mask):bytes()
      end
      return table.concat(bytes)
    end
    support.same_on_every_path(all)
    assert.are.equal("5864000403275186", support.digest(all()))
  end)

  it("blurs a large field alike on any number of threads", function()
    local heights = tq.noise():sample(0, 0, 700, 601)
    support.same_on_every_path(function()
      return heights:blur(7)
    end)
  end)

  it("never changes or returns its input", function()
    local field = samples.field(6, 6, 1)
    local before = field:bytes()
    for _, operation in ipairs(OPERATIONS) do
      assert.is_false(rawequal(field, operation[2](field, field, field)))
    end
    assert.is_false(rawequal(field, field:resize(6, 6)))
    assert.are.equal(before, field:bytes())
  end)
end)

describe("white beside transparent black", function()
  local sprite = tq.image.new(24, 24):fill(6, 6, 9, 13, 255, 255, 255)
  local clear, mask = tq.image.new(24, 24), samples.field(24, 24, 1)
  local results = {
    blur = sprite:blur(2),
    sharpen = sprite:sharpen(),
    emboss = sprite:emboss(),
    convolve = sprite:convolve { { 0.25, 0.5, 0.25 } },
    enlarge = sprite:resize(61, 50),
    reduce = sprite:resize(7, 10, { filter = "linear", edge = "clamp" }),
    blend = sprite:blend(clear, mask),
    ["blend, reversed"] = clear:blend(sprite, mask),
    add = sprite:add(clear),
    multiply = sprite:multiply(clear),
  }
  for _, method in ipairs { "heal", "cut", "poisson", "histogram", "blend", "mirror" } do
    results["seamless, " .. method] = sprite:shift(-6, -6):seamless { method = method }
  end
  for name, result in pairs(results) do
    it("stays white through " .. name, function()
      local values, visible = samples.values(result), 0
      for i = 1, #values, 4 do
        if values[i + 3] > 0 then
          visible = visible + 1
          assert.are.equal(255, math.min(values[i], values[i + 1], values[i + 2]))
        end
      end
      assert.is_true(visible > 0)
    end)
  end
end)

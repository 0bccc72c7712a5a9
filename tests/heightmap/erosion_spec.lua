local support = require "tests.support"
local tq = require "tilequilt"

local heightmap = tq.heightmap

local function land(seed)
  return heightmap.displace(tq.field.new(4, 3), { steps = 5, seed = seed })
end

local function mean(field)
  local width, height = field:size()
  local total = 0
  for i = 0, width * height - 1 do
    total = total + field:get(i % width, math.floor(i / width))
  end
  return total / (width * height)
end

describe("heightmap.displace", function()
  it("passes through the heights given", function()
    local sketch = tq.field.new(3, 2):set(1, 0, 5):set(2, 1, -2)
    local grown = heightmap.displace(sketch, { steps = 4 })
    assert.are.same({ 33, 17 }, { grown:size() })
    assert.are.same({ 0, 5, -2 }, { grown:get(0, 16), grown:get(16, 0), grown:get(32, 16) })
  end)

  it("keeps a plane flat without an amplitude", function()
    local plane = tq.ramp(0, 0, 1, 2)
    local grown = heightmap.displace(plane:sample(0, 0, 5, 4), { steps = 3, amplitude = 0 })
    assert.is_true(support.difference(plane:scale(8):sample(0, 0, 33, 25), grown) < 1e-5)
  end)

  it("moves a cell by at most the amplitude", function()
    local low, high = heightmap.displace(tq.field.new(40, 40), { steps = 1, amplitude = 3 }):range()
    assert.is_true(low >= -3 and low < -2.9 and high <= 3 and high > 2.9)
  end)

  it("refuses a result past the size limit", function()
    support.raises(
      "131073x131073 is out of range",
      heightmap.displace,
      tq.field.new(3, 3),
      { steps = 16 }
    )
  end)
end)

describe("heightmap.erode", function()
  it("follows the stream power law in a gully", function()
    local gully = tq.field.new(4, 3, 1e6):set(1, 1, 2):set(2, 1, 1):set(3, 1, 0)
    local eroded = heightmap.erode(gully, { method = "hydraulic", steps = 1, strength = 0.5 })
    local lower = 1 / (1 + 0.5 * math.sqrt(2))
    assert.near(lower, eroded:get(2, 1), 1e-6)
    assert.near((2 + 0.5 * lower) / 1.5, eroded:get(1, 1), 1e-6)
  end)

  it("lets water only lower the land, and leaves no wall at the border", function()
    local before = land(1)
    local after = heightmap.erode(before, { method = "hydraulic", steps = 10 })
    local least, most = before:add(after, -1):range()
    assert.is_true(least >= 0 and most > 0.01)
    local function border_step(field)
      return tq.measure.steps(field:crop(0, 0, 2, 65)).mean
    end
    assert.is_true(border_step(after) < 2 * border_step(before))
  end)

  it("lets a spike slide into a heap of the slope given, and loses nothing", function()
    local spike = tq.field.new(21, 21):set(10, 10, 200)
    local heap = heightmap.erode(spike, { method = "thermal", max_slope = 1, steps = 500 })
    assert.near(1, tq.measure.steps(heap).largest, 0.01)
    assert.near(mean(spike), mean(heap), 1e-4)
  end)

  it("stays within the range of heights however long it goes on", function()
    local before = land(3):crop(0, 0, 30, 30)
    local after = heightmap.erode(before, { strength = 100, steps = 100 })
    assert.is_true(after:range() >= before:range())
  end)

  it("copes with flat and tiny fields", function()
    for _, size in ipairs { 1, 2, 3, 9 } do
      local flat = tq.field.new(size, 4, 0.5)
      assert.are.equal(0, support.difference(flat, heightmap.erode(flat)))
    end
  end)

  it("gives the same bits on every path and machine", function()
    local function eroded()
      return heightmap.erode(land "ridge", { steps = 5, seed = 7 })
    end
    support.same_on_every_path(eroded)
    assert.are.equal("7938698780392332", support.digest(eroded():bytes()))
    assert.are_not.equal(land(1):bytes(), land(2):bytes())
  end)

  it("refuses an option that its method would ignore", function()
    local given = { method = "thermal", strength = 1 }
    support.raises('"strength" has no effect on thermal erosion', heightmap.erode, land(1), given)
  end)
end)

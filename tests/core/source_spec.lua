local support = require "tests.support"
local tq = require "tilequilt"

local a, b = tq.noise { frequency = 0.2 }, tq.noise { frequency = 0.1, seed = 1 }

local function flag(condition)
  return condition and 1 or 0
end

local function assert_matches(source, expected_at)
  local expected = support.field(21, 5, function(x, y)
    return expected_at(x - 10, y - 2)
  end)
  assert.is_true(support.difference(expected, source:sample(-10, -2, 21, 5)) < 1e-5)
end

describe("a source", function()
  it("computes what plain Lua computes", function()
    -- stylua: ignore
    local cases = {
      [2 + a * 3 - b / 4] = function(p, q) return 2 + p * 3 - q / 4 end,
      [1 / (2 - -a)] = function(p) return 1 / (2 + p) end,
      [a:min(b) + a:max(0.2)] = function(p, q) return math.min(p, q) + math.max(p, 0.2) end,
      [a:abs():clamp(0.1, 0.4)] = function(p) return math.min(math.max(math.abs(p), 0.1), 0.4) end,
      [a:lerp(5, b)] = function(p, q) return p + (5 - p) * q end,
      [a:remap(-1, 3, 10, 2)] = function(p) return 8 - 2 * p end,
      [a:below(b) + 2 * a:above(0.1)] = function(p, q) return flag(p < q) + 2 * flag(p > 0.1) end,
      [a:between(-0.2, 0.3)] = function(p) return flag(p >= -0.2 and p < 0.3) end,
      [a:above(0):select(b, 7)] = function(p, q) return p > 0 and q or 7 end,
      [a:curve { { -0.5, 1 }, { 0, 0 }, { 0.25, 1 } }] = function(p)
        return math.min(p < 0 and -2 * p or 4 * p, 1)
      end,
      [a:curve({ { -1, 0 }, { 1, 4 } }, { smooth = true })] = function(p)
        return (p + 1) ^ 2 * (2 - p)
      end,
    }
    for source, formula in pairs(cases) do
      assert_matches(source, function(x, y)
        return formula(a:at(x, y), b:at(x, y))
      end)
    end
  end)

  it("moves, stretches, warps and snaps", function()
    assert_matches(a:shift(3, -0.5):scale(2, 4), function(x, y)
      return a:at(x / 2 - 3, y / 4 + 0.5)
    end)
    assert_matches(a:warp(b * 5, 1) + a, function(x, y)
      return a:at(x + 5 * b:at(x, y), y + 1) + a:at(x, y)
    end)
    assert_matches(a:snap(4) + b:snap(4):shift(1, 0), function(x, y)
      local row = math.floor(y / 4) * 4 + 2
      return a:at(math.floor(x / 4) * 4 + 2, row) + b:at(math.floor((x - 1) / 4) * 4 + 2, row)
    end)
    assert_matches(tq.distance(1, 2) + tq.ramp(0, 0, 0, 8), function(x, y)
      return math.sqrt((x - 1) ^ 2 + (y - 2) ^ 2) + y / 8
    end)
  end)

  it("has the same value whichever rectangle a point is in", function()
    local source = a:warp(b, b):snap(3) + b
    local whole = source:sample(-700, -3, 1500, 40)
    assert.are.equal(whole:crop(1000, 7, 33, 9):bytes(), source:sample(300, 4, 33, 9):bytes())
    assert.are.equal(whole:get(1400, 39), source:at(700, 36))
  end)

  it("reads a field between its cells and beyond its border", function()
    local field = tq.field.new(3, 1):set(1, 0, 10):set(2, 0, 30)
    local function row(settings)
      local source, values = tq.source(field, settings), {}
      for i, x in ipairs { -1, 0.5, 1.75, 3, 4 } do
        values[i] = source:at(x, 5)
      end
      return values
    end
    assert.are.same({ 10, 5, 25, 10, 0 }, row())
    assert.are.same({ 30, 5, 25, 0, 10 }, row { edge = "repeat" })
    assert.are.same({ 0, 10, 30, 30, 30 }, row { edge = "clamp", filter = "nearest" })
    local path = support.folder() .. "/half.png"
    tq.field.new(2, 2, 0.2):save(path)
    assert.is_near(0.2, tq.source(path):at(9, 9), 1e-5)
  end)

  it("evaluates a shared node once", function()
    local calls = 0
    local counted = tq.source(function(x, y)
      calls = calls + 1
      return x + y
    end)
    local doubled = counted
    for _ = 1, 20 do
      doubled = doubled + doubled
    end
    assert.are.equal(7 * 2 ^ 20, doubled:sample(0, 0, 5, 4):get(4, 3))
    assert.are.equal(20, calls)
  end)

  it("lets a function use other sources, and reports its mistakes at its line", function()
    assert_matches(
      tq.source(function(x, y)
        return a:at(x, y) > 0
      end),
      function(x, y)
        return flag(a:at(x, y) > 0)
      end
    )
    local wrong = tq.source(function()
      return "high"
    end)
    local message = support.raises(
      'must give a finite number or a boolean, got "high" at (3, 4)',
      wrong.at,
      wrong,
      3,
      4
    )
    assert.matches("source_spec.lua:%d+:", message)
  end)

  it("stops a function that samples its own source, and recovers", function()
    local endless
    endless = tq.source(function(x, y)
      return coroutine.wrap(endless.at)(endless, x, y) + 1
    end)
    support.raises("at most 32 deep", endless.at, endless, 0, 0)
    assert.are.equal(3, tq.source(math.max):at(2, 3))
  end)

  it("reports a NaN that a comparison would hide, but not one that is selected away", function()
    local x = tq.ramp(0, 0, 1, 0)
    local hidden = (x / x):below(2):max(0)
    support.raises("a source is NaN", hidden.sample, hidden, -5, 0, 10, 1)
    assert.are.equal(9, x:abs():above(0):select(x / x, 9):at(0, 0))
  end)

  it("reports the first NaN, whichever thread meets it", function()
    local y = tq.ramp(0, 0, 0, 1):below(200)
    local broken = tq.noise { octaves = 8 } * y / y
    support.same_on_every_path(function()
      return support.raises("at (0, 200)", broken.sample, broken, 0, 0, 512, 512)
    end)
  end)

  it("refuses misuse", function()
    support.raises("sources have no ^ or %: write a * a", function()
      return a ^ 2
    end)
    support.raises('must be a source or a finite number, got "1"', a.min, a, "1")
    support.raises("compared with :below", function()
      return a < b
    end)
    support.raises("with a colon", a.sample, 0, 0, 1, 1)
    support.raises("out of range", a.at, a:scale(1e-30), 1, 1)
    support.raises("the inputs must rise", a.curve, a, { { 1, 0 }, { 1, 2 } })
    support.raises("at most 1000 operations deep", function()
      local sum = a
      for _ = 1, 2000 do
        sum = sum + 1
      end
    end)
  end)
end)

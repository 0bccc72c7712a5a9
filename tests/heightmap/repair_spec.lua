local support = require "tests.support"
local tq = require "tilequilt"

local heightmap = tq.heightmap

describe("heightmap.fill_voids", function()
  it("restores a plane", function()
    local plane = tq.ramp(0, 0, 30, 50):sample(0, 0, 60, 40)
    local holed = plane:copy():fill(5, 8, 30, 20, math.huge):set(50, 3, -math.huge)
    assert.are.equal(601, tq.measure.voids(holed))
    assert.is_true(support.difference(plane, heightmap.fill_voids(holed)) < 1e-5)
  end)

  it("spreads a single height to the borders, and refuses none", function()
    local voids = tq.field.new(9, 7, math.huge)
    support.raises("every cell is a void", heightmap.fill_voids, voids)
    assert.are.same({ 4, 4 }, { heightmap.fill_voids(voids:set(2, 3, 4)):range() })
  end)
end)

describe("heightmap.smooth_terraces", function()
  local function rounded(field)
    local width, height = field:size()
    return support.field(width, height, function(x, y)
      return math.floor(field:get(x, y) * 255 + 0.5) / 255
    end)
  end

  local function slope_error(field, truth)
    return tq.measure.steps(field:add(truth, -1)).mean
  end

  it("finds the slopes of gentle land again", function()
    local truth = (tq.noise { frequency = 0.01 } * 0.02):sample(0, 0, 120, 120)
    local terraced = rounded(truth)
    local smooth = heightmap.smooth_terraces(terraced)
    assert.is_true(slope_error(smooth, truth) < 0.15 * slope_error(terraced, truth))
    assert.is_true(support.difference(terraced, smooth) <= 0.5001 / 255)
  end)

  it("does no harm to rugged land", function()
    local truth = tq.noise({ frequency = 0.05, octaves = 4 }):sample(0, 0, 80, 80)
    local terraced = rounded(truth)
    local smooth = heightmap.smooth_terraces(terraced)
    assert.is_true(slope_error(smooth, truth) < 1.01 * slope_error(terraced, truth))
  end)
end)

local exemplars = require "tests.terrain.exemplars"
local score_of = require "tests.terrain.score"
local support = require "tests.support"
local tq = require "tilequilt"

local function assert_good(exemplar, field, size)
  local score = score_of(exemplar, field, size)
  for key, most in pairs { line = 1.2, diagonal = 1.2, spot = 1.5 } do
    assert(score[key] <= most, ("%s is %.3f"):format(key, score[key]))
  end
  assert.near(1, score.slope, 0.15)
  assert.near(1, score.roughness, 0.15)
end

describe("the default terrain", function()
  local hills = exemplars.hills(256)
  local function terrain(exemplar, method)
    local given = { exemplar = exemplar, tile_size = 32, colors = 64, method = method }
    return tq.terrain(given):sample(0, 0, 512, 512)
  end

  it("scores better than the published method, whose grid the score finds", function()
    assert_good(hills, terrain(hills), 32)
    assert.is_true(score_of(hills, terrain(hills, "poisson"), 32).spot > 3)
  end)

  local KINDS = {
    small = exemplars.hills(72),
    smooth = hills:blur(5, { edge = "mirror" }),
    noisy = exemplars.random(128),
    ["mostly sea"] = tq.field.new(600, 400, 0.5):paste(hills:crop(0, 0, 150, 150), 450, 250),
    ["8-bit"] = support.field(256, 256, function(x, y)
      return math.floor(hills:get(x, y) * 100) / 255
    end),
  }
  for name, exemplar in pairs(support.thorough and KINDS or {}) do
    it("shows no grid from an exemplar that is " .. name, function()
      assert_good(exemplar, terrain(exemplar), 32)
    end)
  end

  it("is as good at 2^31", function()
    local far = tq.terrain { exemplar = hills, tile_size = 32 }:sample(2 ^ 31, -2 ^ 31, 512, 512)
    assert_good(hills, far, 32)
  end)

  it("leaves voids and sea out", function()
    local spoiled = hills:copy():fill(0, 0, 256, 90, -5):fill(150, 150, 60, 60, math.huge)
    for _, method in ipairs { "stamps", "none" } do
      local field = terrain(spoiled, method)
      assert.are.equal(0, tq.measure.voids(field))
      assert.is_true(field:threshold(-1):resize(1, 1, { filter = "linear" }):get(0, 0) > 0.99)
    end
  end)

  local DEMS = {
    "glacial_yosemite",
    "alpine_mont_blanc",
    "coast_cape_flattery",
    "desert_atacama",
    "lowland_north_german_plain",
    "volcano_st_helens",
  }
  for _, name in ipairs(support.thorough and DEMS or {}) do
    support.it_with_data("shows no grid, and drains, from " .. name, function()
      local path, folder = support.data("dem/" .. name .. ".png"), support.folder()
      local function make(...)
        assert.are.equal(
          0,
          (support.command({ "terrain", path, "-o", "h.png", "--colors", "64", ... }, folder))
        )
        return assert(tq.field.load(folder .. "/h.png"))
      end
      local exemplar, plain, drained = assert(tq.field.load(path)), make(), make("--drain")
      assert_good(exemplar, plain, 64)
      assert.is_true(tq.measure.flood(drained) <= 1)
      assert.near(1, tq.measure.steps(drained).mean / tq.measure.steps(plain).mean, 0.12)
    end)
  end
end)

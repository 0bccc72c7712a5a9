local support = require "tests.support"
local tq = require "tilequilt"

local measure = tq.measure

local function assert_as_scikit_image(path)
  local script = support.root .. "/tests/measure/answers.py"
  local answers = support.output_of({ "/usr/bin/python3", script, path }):gmatch("%S+")
  local field = tq.field.load(path)
  local steps = measure.steps(field)
  local figures = { measure.flood(field), measure.contrast(field), steps.mean, steps.largest }
  for _, figure in ipairs(figures) do
    assert.near(tonumber(answers()), figure, 1e-7)
  end
end

describe("measure", function()
  it("agrees with scikit-image", function()
    local path = support.folder() .. "/hills.png"
    tq.noise({ frequency = 0.05, octaves = 4 }):sample(0, 0, 150, 90):normalize():save(path)
    assert_as_scikit_image(path)
  end)

  support.it_with_data("agrees with scikit-image on real land", function()
    assert_as_scikit_image(support.data "dem/lowland_north_german_plain.png")
  end)

  it("tells the borders of tiles from their diagonals", function()
    local checkered = support.field(24, 16, function(x, y)
      return (math.floor(x / 8) + math.floor(y / 8)) % 2 * 3
    end)
    local steps = measure.steps(checkered, { tile_size = 8 })
    assert.are.same({ 3, 0, 3 }, { steps.border, steps.diagonal, steps.largest })
    local quartered = support.field(8, 8, function(x, y)
      return (x > y) == (x + y >= 8) and 2 or 0
    end)
    assert.near(2, measure.steps(quartered, { tile_size = 8 }).diagonal, 0.1)
    assert.is_nil(measure.steps(quartered).border)
  end)

  it("leaves voids out, or refuses them", function()
    local field = tq.field.new(4, 1):set(1, 0, 1):set(3, 0, math.huge)
    assert.are.same({ mean = 1, largest = 1 }, measure.steps(field))
    assert.are.equal(9, measure.contrast(field, { levels = 4 }))
    support.raises("has a void", measure.flood, field)
    assert.are.equal(0, measure.contrast(tq.field.new(1, 1)))
  end)
end)

describe("tilequilt measure", function()
  local folder
  setup(function()
    folder = support.folder()
    tq.field.new(4, 4, 1):set(1, 1, 0):save(folder .. "/pit.png")
    tq.image.new(4, 4, "#2f6690"):save(folder .. "/blue.png")
    support.write(folder .. "/grid.asc", "ncols 3 nrows 1 0 4 -9999")
  end)

  local function printed(...)
    local status, output = support.command({ "measure", ... }, folder)
    return (output:gsub(" +", " ")), status
  end

  it("prints a heightmap's figures beside its exemplar's", function()
    local output, status = printed("pit.png", "--tile-size", "2", "--exemplar", "grid.asc")
    assert.are.equal(0, status)
    for _, line in ipairs {
      "size 4x4 3x1",
      "voids - 1",
      "border step 63.750 -",
      "mean step 42.500 255.000",
      "flood 6.250 0.000",
      "contrast 8.1667 49.0000",
    } do
      assert(output:find(line, 1, true), output)
    end
  end)

  it("prints only the seams of a picture in color", function()
    local output = printed "blue.png"
    assert(output:find("seam left-right", 1, true) and not output:find("flood"), output)
  end)

  it("fails with one line", function()
    local output, status = printed("blue.png", "--tile-size", "2")
    assert.are.equal(1, status)
    assert.matches('^tilequilt: cannot read "blue.png": it has color[^\n]*\n$', output)
  end)
end)

local support = require "tests.support"
local tq = require "tilequilt"

local heightmap = tq.heightmap

local function hills(width, height, seed)
  return tq.noise({ octaves = 5, seed = seed }):sample(0, 0, width, height)
end

local function from_rows(rows)
  return support.field(#rows[1], #rows, function(x, y)
    return tonumber(rows[y + 1]:sub(x + 1, x + 1))
  end)
end

-- Floods everything, then lets water run off until nothing moves.
local function fill_slowly(field)
  local width, height = field:size()
  local water = field:copy()
  if width > 2 and height > 2 then
    water:fill(1, 1, width - 2, height - 2, math.huge)
  end
  repeat
    local before = water:bytes()
    for y = 1, height - 2 do
      for x = 1, width - 2 do
        local across = math.min(water:get(x - 1, y), water:get(x + 1, y))
        local lowest = math.min(across, water:get(x, y - 1), water:get(x, y + 1), water:get(x, y))
        water:set(x, y, math.max(field:get(x, y), lowest))
      end
    end
  until water:bytes() == before
  return water
end

-- Rough and smooth ones, with many ties and with none, down to a single cell.
local function each_field(action)
  local random = support.random(3)
  for i = 1, 60 do
    local width, height, levels = random(1, 30), random(1, 30), ({ 1, 2, 5, 1e6 })[i % 4 + 1]
    action(support.field(width, height, function()
      return random(1, levels) - 2
    end))
  end
  action(hills(90, 70, 1))
end

local function sum(field, keep)
  local width, height = field:size()
  local total = 0
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      total = total + ((not keep or keep(x, y, width, height)) and field:get(x, y) or 0)
    end
  end
  return total
end

local function on_border(x, y, width, height)
  return x == 0 or y == 0 or x == width - 1 or y == height - 1
end

describe("heightmap.drain", function()
  it("fills as the slow method does", function()
    each_field(function(field)
      local filled = heightmap.drain(field, { method = "fill" })
      assert.are.equal(0, support.difference(fill_slowly(field), filled))
    end)
  end)

  it("carves until nothing is left to fill, within the range of heights", function()
    each_field(function(field)
      for _, reach in ipairs { 0, 3, 24 } do
        local carved = heightmap.drain(field, { valley_width = reach })
        assert.are.equal(0, support.difference(fill_slowly(carved), carved))
        local low, high = field:range()
        local new_low, new_high = carved:range()
        assert.is_true(new_low >= low and new_high <= high)
      end
    end)
  end)

  it("keeps the slopes, cuts no cliffs, and still drains once saved", function()
    local land = hills(300, 300, 2):normalize()
    local carved = tq.field.decode(heightmap.drain(land):encode())
    local before, after = tq.measure.steps(land), tq.measure.steps(carved)
    assert.is_true(tq.measure.flood(land) > 20)
    assert.are.equal(0, tq.measure.flood(carved))
    assert.near(1, after.mean / before.mean, 0.15)
    assert.is_true(after.largest < 1.3 * before.largest)
  end)

  it("keeps a sea at the lowest height flat", function()
    local coast = tq.field.new(120, 80):paste(hills(80, 80, 5):normalize(), 40, 0)
    assert.are.same({ 0, 0 }, { heightmap.drain(coast):crop(0, 0, 40, 80):range() })
  end)

  it("leaves land that drains as it is", function()
    local drained = heightmap.drain(hills(80, 60, 3))
    assert.are.equal(0, support.difference(drained, heightmap.drain(drained)))
  end)

  it("gives the same bits on every path and machine", function()
    local land = heightmap.displace(tq.field.new(7, 5), { steps = 4 })
    local function results()
      return heightmap.drain(land):bytes() .. heightmap.flow(land):bytes()
    end
    support.same_on_every_path(results)
    assert.are.equal("2056708047564409", support.digest(results()))
  end)

  it("names what is wrong", function()
    local land = tq.field.new(5, 5)
    support.raises(
      '"valley_width" has no effect',
      heightmap.drain,
      land,
      { method = "fill", valley_width = 3 }
    )
    land:set(3, 1, -math.huge)
    for _, name in ipairs { "drain", "flow", "rivers", "lakes", "erode", "displace" } do
      support.raises(
        "void (NaN or infinity) at (3, 1): use tq.heightmap.fill_voids",
        heightmap[name],
        land
      )
      support.raises("the heightmap must be a field", heightmap[name], tq.image.new(3, 3))
    end
  end)
end)

describe("heightmap.flow", function()
  it("brings every cell's water to the border", function()
    each_field(function(field)
      local width, height = field:size()
      assert.are.equal(width * height, sum(heightmap.flow(field), on_border))
    end)
  end)

  it("counts the cells above, and passes a pit's water over its rim", function()
    local flow = heightmap.flow(from_rows { "9999999", "9815430", "9999999" })
    assert.are.equal(0, support.difference(from_rows { "1111111", "1123456", "1111111" }, flow))
  end)

  it("follows a slanted slope and not the axes", function()
    local flow = heightmap.flow(tq.ramp(0, 0, 100, 200):sample(0, 0, 200, 200))
    local over_top = sum(flow:crop(0, 0, 200, 1))
    assert.near(0.75, over_top / 200 ^ 2, 0.08)
  end)
end)

describe("masks", function()
  it("mark rivers from the area given", function()
    local rivers =
      heightmap.rivers(from_rows { "9999999", "9815430", "9999999" }, { catchment = 4 })
    assert.are.equal(0, support.difference(from_rows { "0000000", "0000111", "0000000" }, rivers))
  end)

  it("mark whole lakes that are large and deep enough", function()
    local land = from_rows { "99999999999", "56167656573", "99999999999" }
    local function lakes(given)
      local mask, row = heightmap.lakes(land, given), ""
      for x = 0, 10 do
        row = row .. ("%d"):format(mask:get(x, 1))
      end
      return row
    end
    assert.are.equal("00100111100", lakes())
    assert.are.equal("00000111100", lakes { min_area = 4 })
    assert.are.equal("00100000000", lakes { min_depth = 2.5 })
  end)
end)

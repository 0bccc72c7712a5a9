local support = require "tests.support"
local tq = require "tilequilt"
local worlds = require "tests.world.support"

local ponds = tq.noise { frequency = 0.06 }
local REGIONS =
  { { name = "water", where = ponds:above(0.6), passable = false }, { name = "grass" } }

local function distance(footprint, matches)
  local nearest = math.huge
  for y = footprint.y - 16, footprint.y + footprint.height + 15 do
    for x = footprint.x - 16, footprint.x + footprint.width + 15 do
      if matches(x, y) then
        local dx = math.max(footprint.x - x, x - footprint.x - footprint.width + 1, 0)
        local dy = math.max(footprint.y - y, y - footprint.y - footprint.height + 1, 0)
        nearest = math.min(nearest, math.sqrt(dx * dx + dy * dy))
      end
    end
  end
  return nearest <= 16 and nearest or math.huge
end

local function count_by_name(list)
  local counts = {}
  for _, object in ipairs(list) do
    counts[object.name] = (counts[object.name] or 0) + 1
  end
  return counts
end

describe("a site", function()
  it("answers as a search of the finished map does", function()
    local seen = {}
    local function rule(site)
      local water, value = site:distance_to("water"), site:value(ponds)
      seen[#seen + 1] = {
        x = site.x,
        y = site.y,
        width = 3,
        height = 2,
        water = water,
        value = value,
        slope = site.slope,
      }
    end
    local world = worlds.bare {
      seed = 3,
      height = tq.ramp(0, 0, 8, 0) + tq.ramp(0, 0, 0, 4),
      regions = REGIONS,
      buildings = { { name = "hut", size = { 3, 2 }, density = 0.02, rule = rule } },
    }
    local map = world:area(-60, -60, 120, 120)
    local checked = 0
    for _, site in ipairs(seen) do
      if math.max(math.abs(site.x), math.abs(site.y)) < 40 then
        checked = checked + 1
        assert.are.equal(
          distance(site, function(x, y)
            return map:region(x, y) == "water"
          end),
          site.water
        )
        assert.are.equal(world:sample(ponds, site.x + 1, site.y + 1, 1, 1):get(0, 0), site.value)
        assert.is_near(0.25, site.slope, 1e-5)
      end
    end
    assert.is_true(checked > 50 and #map.buildings == 0)
  end)
end)

describe("buildings", function()
  it("keep their distances to water, roads and other kinds", function()
    local world = worlds.bare {
      regions = REGIONS,
      villages = { spacing = 40, radius = 14 },
      roads = {},
      buildings = {
        { name = "mill", density = 0.05, distance = { water = { min = 2, max = 4 } } },
        { name = "inn", distance = { road = { max = 1 }, mill = { min = 6 } } },
      },
    }
    local map = world:area(0, 0, 160, 160)
    local mills = {}
    for _, mill in ipairs(map.buildings) do
      for i = 0, mill.name == "mill" and 3 or -1 do
        mills[(mill.x + i % 2) .. "," .. (mill.y + math.floor(i / 2))] = true
      end
    end
    for _, building in ipairs(world:area(20, 20, 120, 120).buildings) do
      local function to(what)
        return distance(building, function(x, y)
          return map:region(x, y) == what
            or what == "road" and map:is_road(x, y)
            or what == "mill" and mills[x .. "," .. y]
        end)
      end
      assert.is_true(
        building.name == "mill" and to("water") >= 2 and to("water") <= 4
          or building.name == "inn" and to("road") == 1 and to("mill") >= 6
      )
    end
    local counts = count_by_name(map.buildings)
    assert.is_true(counts.mill > 10 and counts.inn > 10)
  end)

  it("follow their density, and win contests by weight", function()
    local east = tq.ramp(0, 0, 1, 0):above(0) * 0.5
    local kinds =
      { { name = "rare", density = east }, { name = "common", density = east, weight = 4 } }
    local map = worlds.bare({ buildings = kinds }):area(-40, 0, 160, 100)
    local counts = count_by_name(map.buildings)
    assert.is_near(4, counts.common / counts.rare, 1)
    for _, building in ipairs(map.buildings) do
      assert.is_true(building.x > 0)
    end
  end)

  it("are marked when no road can reach them", function()
    local moat = tq.distance(0, 0):between(4, 8)
    local map = worlds
      .bare({
        regions = { { name = "water", where = moat, passable = false }, { name = "grass" } },
        buildings = {
          {
            name = "hut",
            spacing = 5,
            density = tq.distance(-1, -1):below(0.5) + 0.02 * tq.distance(0, 0):above(12),
          },
        },
        roads = {},
      })
      :area(-30, -30, 60, 60)
    local stranded = {}
    for _, hut in ipairs(map.buildings) do
      stranded[#stranded + 1] = not hut.reachable and { hut.x, hut.y } or nil
    end
    assert.are.same({ { -1, -1 } }, stranded)
  end)

  it("are explained, constraint by constraint", function()
    local world = worlds.bare {
      regions = REGIONS,
      buildings = {
        {
          name = "hut",
          density = 0.1,
          distance = { water = { min = 3 } },
          rule = function(site)
            return site:random() < 0.5
          end,
        },
      },
    }
    local report = world:explain(-20, -20, 70, 70)[1]
    local rejected = report.rejected
    assert.are.equal(#world:area(-20, -20, 70, 70).buildings, report.built)
    assert.is_near(490, report.proposed, 70)
    assert.are.equal(
      report.proposed - report.built,
      rejected.on + rejected.door + rejected["distance to water"] + rejected.rule + rejected.spacing
    )
    assert.is_near(report.built + rejected.spacing, rejected.rule, 60)
    assert.matches(
      "^hut: %d+ of %d+ sites built; rejected by distance to water %d+, door",
      tostring(report)
    )
  end)

  it("refuse a distance that cannot be measured", function()
    local function with_distance(limits)
      return worlds.bare {
        roads = {},
        buildings = { { name = "hut", distance = limits }, { name = "keep" } },
      }
    end
    support.raises("list that kind first", with_distance, { keep = { max = 3 } })
    support.raises(
      'only in a world with "roads" and "villages"',
      with_distance,
      { road = { max = 3 } }
    )
    support.raises('did you mean "grass"?', with_distance, { gras = { max = 3 } })
  end)
end)

describe("roads", function()
  local function two_huts(roads, changes)
    changes = changes or {}
    changes.roads = roads
    changes.buildings =
      { { name = "hut", density = tq.distance(0, 0):min(tq.distance(30, 0)):below(0.5) } }
    return worlds.bare(changes):area(-20, -20, 70, 45)
  end

  local function crossing(map)
    for y = map.y, map.y + map.height - 1 do
      if map:is_road(15, y) then
        return y
      end
    end
  end

  local wall = tq.ramp(0, 0, 1, 0):between(14, 17)
  local gap = tq.ramp(0, 0, 0, 1):between(10, 12)

  it("go round steep ground, and a designer's cost", function()
    assert.is_true(crossing(two_huts { wander = 0 }) == 2)
    assert.is_true(
      crossing(two_huts({ slope_cost = 0, max_slope = 0.5 }, { height = wall * (1 - gap) })) >= 10
    )
    assert.is_true(crossing(two_huts({}, { height = wall * (1 - gap) })) >= 10)
    assert.are.equal(
      -7,
      crossing(two_huts {
        cost = function(x, y)
          return x == 15 and y ~= -7 and math.huge or 1
        end,
      })
    )
  end)

  it("bridge only narrow water, and only when it pays", function()
    local function across(river, bridges)
      return crossing(
        two_huts(
          { bridges = bridges },
          { regions = { { name = "water", where = river, passable = false }, { name = "grass" } } }
        )
      )
    end
    assert.is_nil(across(wall, nil))
    assert.is_nil(across(wall, { over = "water", max_length = 2 }))
    assert.is_true(across(wall * (1 - gap), { over = "water", cost = 1 }) < 10)
    assert.is_true(across(wall * (1 - gap), { over = "water", cost = 100 }) >= 10)
  end)

  it("do not slip through a diagonal gap", function()
    local function diagonal(x, y)
      return x - y == 13
    end
    local map = two_huts(
      {},
      { regions = { { name = "water", where = diagonal, passable = false }, { name = "grass" } } }
    )
    assert.are.same({ false, false }, { map.buildings[1].reachable, map.buildings[2].reachable })
  end)
end)

local support = require "tests.support"
local tq = require "tilequilt"

local function step_cost(costs, settings, x0, y0, x1, y1)
  local width, height = costs:size()
  if x1 < 0 or y1 < 0 or x1 >= width or y1 >= height then
    return math.huge
  end
  local diagonal = x0 ~= x1 and y0 ~= y1
  if diagonal and (not settings.diagonal or costs:get(x0, y1) + costs:get(x1, y0) == math.huge) then
    return math.huge
  end
  local length = diagonal and math.sqrt(2) or 1
  local heights = settings.heights
  local rise = heights and math.abs(heights:get(x1, y1) - heights:get(x0, y0)) or 0
  if rise > (settings.max_slope or math.huge) * length then
    return math.huge
  end
  return length * (costs:get(x0, y0) + costs:get(x1, y1)) / 2 + rise * (settings.slope_cost or 0)
end

-- Bellman-Ford from (0, 0): relaxes every step until nothing changes.
local function brute_force(costs, settings)
  local width, height = costs:size()
  local best, changed = { [0] = 0 }, true
  while changed do
    changed = false
    for cell = 0, width * height - 1 do
      local x, y = cell % width, math.floor(cell / width)
      for way = 0, best[cell] and 8 or -1 do
        local nx, ny = x + way % 3 - 1, y + math.floor(way / 3) - 1
        local total = best[cell] + step_cost(costs, settings, x, y, nx, ny)
        if total < (best[ny * width + nx] or math.huge) then
          best[ny * width + nx], changed = total, true
        end
      end
    end
  end
  return best
end

describe("path.find", function()
  it("is as cheap as brute force, and its cells add up to its cost", function()
    local found = 0
    for seed = 1, 48 do
      local random = support.random(seed)
      local scale = ({ 0.01, 1, 5000 })[seed % 3 + 1]
      local costs = support.field(13, 11, function(x, y)
        local roll = random()
        return x + y > 0 and roll < 0.15 and math.huge
          or roll > 0.97 and seed % 2 * 1e4
          or roll * scale
      end)
      local settings = { diagonal = seed % 4 < 2 }
      if seed % 8 < 4 then
        settings.slope_cost, settings.max_slope = 2 * scale, 0.7
        settings.heights = support.field(13, 11, function()
          return random()
        end)
      end
      local best = brute_force(costs, settings)
      for _ = 1, 6 do
        local x, y = random(0, 12), random(0, 10)
        local cells, cost = tq.path.find(costs, 0, 0, x, y, settings)
        assert.are.equal(best[y * 13 + x] == nil, cells == nil)
        if cells then
          local sum = 0
          for i = 2, #cells do
            local a, b = cells[i - 1], cells[i]
            assert.are.equal(1, math.max(math.abs(a.x - b.x), math.abs(a.y - b.y)))
            sum = sum + step_cost(costs, settings, a.x, a.y, b.x, b.y)
          end
          assert.are.same({ { x = 0, y = 0 }, { x = x, y = y } }, { cells[1], cells[#cells] })
          assert.is_near(best[y * 13 + x], cost, 1e-6 * cost)
          assert.is_near(sum, cost, 1e-6 * cost)
          found = found + 1
        end
      end
    end
    assert.is_true(found > 150)
  end)

  it("says when there is no route, and refuses bad costs", function()
    local costs = tq.field.new(3, 3, 1):fill(1, 0, 1, 3, math.huge)
    assert.are.same({ nil, "no route from (0, 0) to (2, 2)" }, { tq.path.find(costs, 0, 0, 2, 2) })
    assert.is_nil(tq.path.find(costs, 1, 1, 1, 1))
    assert.are.same({ { { x = 0, y = 1 } }, 0 }, { tq.path.find(costs, 0, 1, 0, 1) })
    support.raises("x1 must be a whole number from 0 to 2", tq.path.find, costs, 0, 0, 3, 0)
    support.raises('without "heights"', tq.path.find, costs, 0, 0, 0, 0, { max_slope = 1 })
    support.raises("the cost at (2, 1) is negative", tq.path.find, costs:set(2, 1, -1), 0, 0, 0, 1)
  end)

  for _, name in ipairs { "arena", "den520d", "Berlin_0_256", "maze512-8-0" } do
    support.it_with_data("gives the published lengths on " .. name, function()
      local text = support.read(support.data("movingai/" .. name .. ".map"))
      local rows = {}
      for row in text:match("map%s+(.*)"):gmatch("%S+") do
        rows[#rows + 1] = row
      end
      local costs = support.field(#rows[1], #rows, function(x, y)
        return rows[y + 1]:sub(x + 1, x + 1):find("[.GS]") and 1 or math.huge
      end)
      local count = 0
      local scenarios = support.read(support.data("movingai/" .. name .. ".map.scen"))
      for x0, y0, x1, y1, length in scenarios:gmatch("(%d+)\t(%d+)\t(%d+)\t(%d+)\t([%d.]+)\r?\n") do
        count = count + 1
        if support.thorough or count % 50 == 0 then
          local _, cost = tq.path.find(costs, x0 + 0, y0 + 0, x1 + 0, y1 + 0, { diagonal = true })
          assert.is_near(tonumber(length), cost, 0.01)
        end
      end
      assert.are.equal(select(2, scenarios:gsub("%.map", "")), count)
    end)
  end
end)

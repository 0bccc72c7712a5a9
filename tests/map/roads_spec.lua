local tq = require "tilequilt"

describe("a road on stairs of cells", function()
  it("is drawn with straight edges", function()
    local roads, border = tq.grid.new(12, 12), { roughness = 0, shadow_width = 0 }
    for i = 0, 10 do
      roads:fill(i, i, 2, 1, 1)
    end
    local surfaces = { { name = "road", texture = tq.image.new(32, 32, "#fff"), border = border } }
    local picture = tq.map
      .new({
        cells = tq.grid.new(12, 12, 1),
        regions = { { name = "night", texture = tq.image.new(32, 32, "#000") } },
        overlays = { { name = "roads", cells = roads, surfaces = surfaces } },
      })
      :render()
    local least, most = math.huge, -math.huge
    for y = 96, 224 do
      local x = 0
      while picture:get(x, y) < 128 do
        x = x + 1
      end
      least, most = math.min(least, x - y), math.max(most, x - y)
    end
    assert.is_true(most - least <= 4, most - least)
  end)
end)

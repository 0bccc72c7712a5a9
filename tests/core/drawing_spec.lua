local support = require "tests.support"
local tq = require "tilequilt"

local function covered(image)
  local width, height = image:size()
  local sum = 0
  for i = 0, width * height - 1 do
    sum = sum + select(4, image:get(i % width, math.floor(i / width))) / 255
  end
  return sum
end

describe("a drawn shape", function()
  it("covers its area, and is clipped", function()
    assert.is_near(
      0.5 * 17 * 11,
      covered(tq.image.new(20, 20):draw_polygon({ 1, 2, 18, 2, 7.3, 13 }, "#fff")),
      0.2
    )
    assert.is_near(
      math.pi * 8 * 5,
      covered(tq.image.new(20, 20):draw_ellipse(10, 10, 8, 5, "#fff")),
      0.6
    )
    assert.are.equal(400, covered(tq.image.new(20, 20):draw_ellipse(10, 10, 1e6, 1e6, "#fff")))
    support.raises(
      "3 or more corners",
      tq.image.new(1, 1).draw_polygon,
      tq.image.new(1, 1),
      { 1, 2 },
      "#fff"
    )
  end)
end)

describe("a ready-made sprite", function()
  it("fills a fair part of its footprint at every size, and differs by variant", function()
    local names = support.raises("use one of", tq.sprite, "?"):match("use one of: (.*)")
    for name in names:gmatch("[%w_]+") do
      for _, size in ipairs { 8, 48 } do
        assert.is_true(covered(tq.sprite(name, { tile_size = size })) > 0.05 * size * size, name)
      end
    end
    assert.are_not.equal(tq.sprite("tree"):bytes(), tq.sprite("tree", { variant = 2 }):bytes())
    assert.are_not.equal(tq.sprite("house"):bytes(), tq.sprite("house", { color = "#00f" }):bytes())
  end)
end)

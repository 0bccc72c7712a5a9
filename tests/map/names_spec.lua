local catalog = require "tilequilt.sprite.catalog"
local support = require "tests.support"
local tq = require "tilequilt"

local function color_of(region)
  local picture = tq.world({ tile_size = 8, regions = { region } }):area(0, 0, 4, 4):render()
  return picture:resize(1, 1):get(0, 0)
end

describe("art from a name", function()
  it("tells apart the regions of a desert and of the arctic", function()
    for _, pair in ipairs { { "dunes", "desert" }, { "ice", "snow" }, { "frozen_lake", "lake" } } do
      local r, g, b = color_of { name = pair[1] }
      local other_r, other_g, other_b = color_of { name = pair[2] }
      assert.is_true(math.abs(r - other_r) + math.abs(g - other_g) + math.abs(b - other_b) > 50)
    end
  end)

  it("makes an oasis green, unless it is not passable", function()
    local _, green, blue = color_of { name = "oasis" }
    assert.is_true(green > blue)
    _, green, blue = color_of { name = "oasis", passable = false }
    assert.is_true(blue > green)
  end)

  it("puts snow on a pine, however that is spelled", function()
    for _, name in ipairs { "snowy pine", "snowy_pines", "Snow fir" } do
      assert.are.equal("snowy_pine", catalog.guess(name, "scatter"))
    end
  end)

  it("suggests a material for a bare word", function()
    local message = '"snwo" is neither a PNG file nor a known name, did you mean "snow"?'
    support.raises(message, color_of, { name = "a", texture = "snwo" })
    support.raises("cannot read", color_of, { name = "a", texture = "snow.png" })
  end)
end)

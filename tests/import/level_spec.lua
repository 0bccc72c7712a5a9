local art = require "tests.import.art"
local support = require "tests.support"
local tq = require "tilequilt"

local from_rows, settings = tq.map.from_rows, { legend = art.LEGEND }

describe("rows in Lua", function()
  it("are a long string, a list of strings or a list of lists", function()
    local block = [[
      wwg
      wsg
    ]]
    assert.are.equal("wwg/wsg", art.spell(from_rows(block, settings)))
    assert.are.equal("wwg/wsg", art.spell(from_rows({ "wwg", "WSG" }, settings)))
    local lists = { { "water", "w", 7 }, { "w", "sand", "g" } }
    local legend = { w = "water", g = "grass", [7] = "grass", s = "sand" }
    assert.are.equal("wwg/wsg", art.spell(from_rows(lists, { legend = legend })))
  end)

  it("count characters, not bytes", function()
    local legend = { ["≈"] = "water", ["é"] = "grass", ["⛰️"] = "rock" }
    assert.are.equal("wggr", art.spell(from_rows("≈ée\204\129⛰️", { legend = legend })))
  end)

  it("may be ragged where the legend has a blank", function()
    local legend = { g = "grass", [" "] = false }
    assert.are.equal(".g./ggg", art.spell(from_rows("\n   g\n  ggg\n", { legend = legend })))
    support.raises("row 1 has 1 cells, but the longest has 3", from_rows, { "g", "ggg" }, settings)
  end)

  it("give the map that tq.map.new gives, with all its options", function()
    local regions = { "water", { name = "grass", color = "#808000" } }
    local typed = from_rows(
      { "wg", "gg" },
      { legend = { w = "water", g = "grass" }, regions = regions, tile_size = 8, x = 5, seed = 3 }
    )
    local cells = tq.grid.new(2, 2, 2):set(0, 0, 1)
    local built = tq.map.new { cells = cells, regions = regions, tile_size = 8, x = 5, seed = 3 }
    assert.are.equal(0, support.difference(built:render(), typed:render()))
  end)

  it("name their mistakes", function()
    local message = 'row 2, column 3 has the unknown code "x"; use one of: "g", "s", "w"'
    support.raises(message, from_rows, { "ggg", "ggx" }, settings)
    support.raises("there are no cells", from_rows, "\n", settings)
    support.raises("row 1 must be a string or a list, got 5", from_rows, { 5 }, settings)
    support.raises(
      '"legend" names "gras", which is no region, did you mean "grass"?',
      from_rows,
      "g",
      { legend = { g = "gras" }, regions = { "grass" } }
    )
    support.raises('"legend" must pair codes with names', from_rows, "g", { legend = { g = 1 } })
  end)

  it("can be stamped into a world", function()
    local pond = from_rows(
      { ".w.", "wsw" },
      { legend = { ["."] = false, w = "water", s = "sand" } }
    )
    local never = tq.source(0):above(1)
    local world = tq.world {
      regions = {
        { name = "water", where = never },
        { name = "sand", where = never },
        { name = "grass" },
      },
      stamps = { { map = pond, x = -1, y = 7 } },
    }
    assert.are.equal("ggwgg/gwswg/ggggg", art.spell(world:area(-2, 7, 5, 3)))
  end)
end)

describe("a painted level", function()
  local path = support.folder() .. "/level.PNG"
  local picture = tq.image.new(3, 2, "#00f"):set(1, 0, 0, 255, 0):set(2, 1, 9, 9, 9, 0)

  it("takes its colors from the legend or from the regions", function()
    assert(picture:save(path))
    local legend = { ["#00F"] = "water", ["#00ff00"] = "grass" }
    assert.are.equal("wgw/ww.", art.spell(tq.map.load(path, { legend = legend })))
    local regions =
      { { name = "water", color = "#00f" }, { name = "grass", color = { 0, 255, 0 } }, "sand" }
    local map = tq.map.load(path, { regions = regions, legend = { [""] = "sand" } })
    assert.are.equal("wgw/wws", art.spell(map))
  end)

  it("names a pixel of an unknown color", function()
    assert(picture:save(path))
    local message = 'the pixel (1, 0) has the unknown color "#00ff00"'
    local legend = { ["#00f"] = "water" }
    art.refused(message .. '; add it to the "legend"', tq.map.load(path, { legend = legend }))
    legend["#04fa00"] = "grass"
    art.refused(message .. ', did you mean "#04fa00"?', tq.map.load(path, { legend = legend }))
  end)
end)

local art = require "tests.import.art"
local support = require "tests.support"
local tq = require "tilequilt"

local REGIONS = { "water", "sand", "grass" }
local BLANK = tq.image.new(2, 2)

-- The points of a code, in reading order, along the right and the left, the bottom and the top.
local SIDES = {
  corner = { { { 2, 4 }, { 1, 3 } }, { { 3, 4 }, { 1, 2 } } },
  edge = { { { 3 }, { 2 } }, { { 4 }, { 1 } } },
}

local function fits(match, axis, a, b)
  local from, to = SIDES[match][axis][1], SIDES[match][axis][2]
  for i = 1, #from do
    if a:byte(from[i]) ~= b:byte(to[i]) then
      return false
    end
  end
  return true
end

local function set_of(codes, match, regions)
  local lookup = {}
  for _, code in ipairs(codes) do
    lookup[code] = BLANK
  end
  return tq.tileset.from_lookup(lookup, { regions = regions or REGIONS, match = match })
end

-- The codes of a map's tiles in reading order, which must all fit.
local function checked_codes(map, tileset)
  local tiles, codes = tileset:tiles(), {}
  for i, placed in ipairs(map:tile_layers()[1].tiles) do
    codes[i] = table.concat(tiles[tonumber(placed.key)].regions, " "):gsub("(%a)%a* ?", "%1")
    assert(placed.x == map.x or fits(tileset.match, 1, codes[i - 1], codes[i]))
    assert(placed.y == map.y or fits(tileset.match, 2, codes[i - map.width], codes[i]))
  end
  assert.are.equal(map.width * map.height, #codes)
  return codes
end

-- Tries everything, cell by cell. What can follow depends only on the last row's worth of tiles.
local function has_solution(codes, match, side, fixed, placed, failed)
  local at = #placed + 1
  local state = at .. table.concat(placed, "", math.max(at - side, 1))
  for _, code in ipairs(at <= side * side and not failed[state] and (fixed[at] or codes) or {}) do
    local fits_left = (at - 1) % side == 0 or fits(match, 1, placed[at - 1], code)
    if fits_left and (at <= side or fits(match, 2, placed[at - side], code)) then
      placed[at] = code
      if has_solution(codes, match, side, fixed, placed, failed) then
        return true
      end
      placed[at] = nil
    end
  end
  failed[state] = true
  return at > side * side
end

local function coast()
  local codes = {}
  for _, code in ipairs(art.codes("gsw", 4)) do
    codes[#codes + 1] = not (code:find("g") and code:find("w")) and code or nil
  end
  return tq.tileset.from_lookup(art.lookup(codes), { regions = REGIONS })
end

describe("tq.map.solve", function()
  it("finds a solution exactly when brute force does", function()
    local random, solved, rounds = support.random(5), 0, support.thorough and 300 or 60
    for round = 1, rounds do
      local match, codes = round % 2 == 0 and "corner" or "edge", {}
      for _, code in ipairs(art.codes("gsw", 4)) do
        local is_plain = code:find("^(.)%1%1%1")
        codes[#codes + 1] = not is_plain and random() < (match == "edge" and 0.08 or 0.25) and code
          or nil
      end
      codes[1] = codes[1] or "gggs"
      local tileset, tile, at = set_of(codes, match), random(1, #codes), random(0, 15)
      local fixed = { { x = at % 4, y = math.floor(at / 4), tile = tile } }
      local map, message =
        tq.map.solve { tileset = tileset, width = 4, height = 4, fixed = fixed, seed = round }
      assert.are.equal(
        has_solution(codes, match, 4, { [at + 1] = { codes[tile] } }, {}, {}),
        map ~= nil
      )
      if map then
        solved = solved + 1
        assert.are.equal(codes[tile], checked_codes(map, tileset)[at + 1])
      else
        assert.matches("^there is no solution: the cell %(%d, %d%)", message)
      end
    end
    assert(solved > rounds / 5 and solved < rounds * 4 / 5, solved)
  end)

  it("keeps the cells of a map, and draws what it found", function()
    local legend = { w = "water", g = "grass", [" "] = false }
    local fixed = tq.map.from_rows({ "wwww", "w", "w g" }, { legend = legend, x = 10, y = -3 })
    local map = assert(
      tq.map.solve { tileset = coast(), width = 24, height = 20, x = 10, y = -3, fixed = fixed }
    )
    assert.matches("^wwww[^/]*/wsss[^/]*/wsg", art.spell(map))
    art.assert_shows_corners(map)
    assert.are.equal("373141256383859", support.digest(map:render():bytes()))
  end)

  it("follows weights and the seed, and draws a pinned tile however rare", function()
    local tileset = tq.tileset.from_lookup({
      gggg = { { tile = art.tile "g", weight = 9 }, { tile = art.tile "w", weight = 0 } },
      ssss = art.tile "s",
    }, { regions = REGIONS })
    local grass = 0
    for seed = 1, 200 do
      local map = tq.map.solve { tileset = tileset, width = 1, height = 1, seed = seed }
      grass = grass + (map:region(0, 0) == "grass" and 1 or 0)
    end
    assert(grass > 165 and grass < 195, grass)
    local fixed = { { x = 1, y = 0, tile = 2 } }
    local picture =
      tq.map.solve({ tileset = tileset, width = 3, height = 1, fixed = fixed }):render()
    assert.are.equal(
      "gwg",
      art.letter_at(picture, 0, 0) .. art.letter_at(picture, 6, 0) .. art.letter_at(picture, 12, 0)
    )
  end)

  it("says which combination is missing, and where", function()
    local fixed = { { x = 3, y = 2, region = "water" }, { x = 4, y = 2, region = "grass" } }
    art.refused(
      "there is no solution: the cell (4, 2), which is fixed to grass, "
        .. "needs a tile with water or sand at the top left",
      tq.map.solve { tileset = coast(), width = 8, height = 8, fixed = fixed }
    )
    art.refused(
      "the cell (4, 2), which is fixed to grass, has no tile at all",
      tq.map.solve { tileset = set_of({ "wwww" }, "edge"), width = 8, height = 8, fixed = fixed }
    )
  end)

  -- Eleven edge tiles whose large patches are hard to find by search.
  it("backtracks, and gives up when its effort is spent", function()
    local codes = {}
    for east, north, west, south in
      ("2421 2220 1131 1232 3133 0131 0001 3102 0212 1214 3312"):gmatch("(%d)(%d)(%d)(%d)")
    do
      codes[#codes + 1] = (north .. west .. east .. south):gsub(
        ".",
        { ["0"] = "a", ["1"] = "b", ["2"] = "c", ["3"] = "d", ["4"] = "e" }
      )
    end
    local tileset = set_of(codes, "edge", { "a", "b", "c", "d", "e" })
    checked_codes(assert(tq.map.solve { tileset = tileset, width = 12, height = 12 }), tileset)
    art.refused(
      'no solution was found; raise "effort" or try another seed. In the last conflict, the cell',
      tq.map.solve { tileset = tileset, width = 100, height = 100, effort = 0.02 }
    )
  end)

  it("names misuse", function()
    local function with(fixed, width)
      return tq.map.solve {
        tileset = coast(),
        width = width or 4,
        height = width or 4,
        fixed = { fixed, fixed },
      }
    end
    support.raises("the fixed cell (4, 0) lies outside the map", with, { x = 4, y = 0, tile = 1 })
    support.raises("(0, 0) comes twice", with, { x = 0, y = 0, tile = 1 })
    support.raises('needs either "region" or "tile"', with, { x = 0, y = 0 })
    support.raises(
      'no region "snad", did you mean "sand"?',
      with,
      { x = 0, y = 0, region = "snad" }
    )
    support.raises("the tileset has only 31 tiles", with, { x = 0, y = 0, tile = 32 })
    support.raises("tile 1 does not allow the flips 1", with, { x = 0, y = 0, tile = 1, flips = 1 })
    support.raises("a map can have at most 1048576 cells", with, nil, 2000)
    support.raises(
      "match by corner, edge or both",
      tq.map.solve,
      { tileset = set_of({ "g" }, "cell"), width = 1, height = 1 }
    )
  end)
end)

local support = require "tests.support"
local tq = require "tilequilt"
local worlds = require "tests.world.support"

local RECIPE = [[
local tq = require "tilequilt"
local height = tq.noise { frequency = 0.05 }

return tq.world {
  tile_size = 8,
  height = height,
  regions = {
    { name = "water", where = height:below(-0.2), passable = false },
    { name = "sand", texture = "art/sand.png", where = height:below(0) },
    { name = "grass" },
  },
  buildings = {
    { name = "house", on = "grass", density = 0.1,
      rule = function(site) return site.slope < 9 end },
  },
}
]]

local function write_recipe(text)
  local folder = support.folder()
  support.output_of { "mkdir", folder .. "/art" }
  assert(tq.image.new(8, 8, "#dc9"):save(folder .. "/art/sand.png"))
  return support.write(folder .. "/recipe.lua", text), folder
end

local function changed(from, to)
  local at = assert(RECIPE:find(from, 1, true))
  return RECIPE:sub(1, at - 1) .. to .. RECIPE:sub(at + #from)
end

describe("a recipe", function()
  it("finds its art beside it, and takes another seed", function()
    local path = write_recipe(RECIPE)
    local first, second = tq.load(path), tq.load(path, { seed = "other" })
    assert.are.same({ 0, "other" }, { first.seed, second.seed })
    assert.are_not.equal(
      worlds.describe { first:chunk(0, 0) },
      worlds.describe { second:chunk(0, 0) }
    )
    assert.are.equal(0, worlds.bare().seed)
  end)

  it("reads the same with a byte-order mark and CRLF", function()
    local typed = tq.load((write_recipe("\239\187\191" .. RECIPE:gsub("\n", "\r\n"))))
    local clean = tq.load((write_recipe(RECIPE)))
    assert.are.equal(worlds.describe { clean:chunk(0, 0) }, worlds.describe { typed:chunk(0, 0) })
  end)

  it("gives nil and a message when it cannot be read", function()
    assert.matches('^cannot read "none.lua": No such', select(2, tq.load "none.lua"))
    assert.matches("line 2 is not UTF%-8", select(2, tq.load((write_recipe("\n-- for\234t")))))
    assert.matches("UTF%-16", select(2, tq.load((write_recipe("\255\254r")))))
  end)

  -- stylua: ignore
  for _, case in ipairs {
    { "texture", "textrue", 9, 'region "sand": unknown key "textrue", did you mean "texture"?' },
    { "art/sand", "art/gone", 9, 'region "sand": "texture": cannot read' },
    { "art/sand.png", "recipe.lua", 9, "not a PNG" },
    { "tile_size = 8", "tile_size = 0", 5, '"tile_size" must be' },
    { "density = 0.1", "density = 0/0", 13, 'building "house": "density" must be a finite number' },
    { "passable = false", 'passable = "no"', 8, 'region "water": "passable" must be a boolean' },
    { 'on = "grass"', 'on = "gras"', 13, 'cannot be "gras", did you mean "grass"?' },
    { "frequency", "frequence", 2, 'noise: unknown key "frequence"' },
    { "site.slope", "site.slop", 14, "attempt to compare" },
    { "site.slope", 'site:distance_to("watr")', 14, 'find "watr", did you mean "water"?' },
    { ", where = height:below(0)", "", 9, 'region "sand" needs "where"' },
    { "height:below(0)", "height * 2", 9, 'region "sand": "where" must be a condition' },
    { "tile_size = 8,", "tile_size = 8", 6, "near" },
    { "return tq", "local world = tq", 16, "must end with `return tq.world" },
  } do
    it(("with %s gives one line of the command's, and no file"):format(case[2]), function()
      local _, folder = write_recipe(changed(case[1], case[2]))
      local status, output = support.command({ "render", "recipe.lua", "-o", "out.png" }, folder)
      assert.are.equal(1, status)
      assert.matches(("^tilequilt: recipe.lua:%d: [^\n]*\n$"):format(case[3]), output)
      assert.is_truthy(output:find(case[4], 1, true), output)
      assert.are.equal("art\nrecipe.lua\n", support.output_of { "ls", "-A", folder })
    end)
  end
end)

describe("a common slip", function()
  it("is named, with its remedy", function()
    support.raises(
      'did you mean "palm"?',
      worlds.bare,
      { scatter = { { name = "a", sprite = "plam" } } }
    )
    support.raises("a second pair of braces", worlds.bare, { scatter = { name = "tree" } })
    support.raises("{} takes the defaults", worlds.bare, { roads = true })
    support.raises('"relief" has no effect without a "height"', worlds.bare, { relief = 1 })
    support.raises(
      '"size" must have 2',
      worlds.bare,
      { buildings = { { name = "a", size = { 2 } } } }
    )
    support.raises("with a colon", worlds.height.below, 0)
  end)
end)

describe("roads from an artist's tiles", function()
  it("are drawn with those tiles", function()
    local sheet = tq.image.new(32, 32, "#f0f")
    local tileset = tq.tileset.from_sheet(sheet, { layout = "edge16", regions = { false, "road" } })
    local map = worlds.simple({ roads = { tileset = tileset }, scatter = false }):chunk(0, 0)
    local picture, roads = map:render(), 0
    for i = 0, 1023 do
      local x, y = i % 32, math.floor(i / 32)
      if map:is_road(x, y) then
        local px, py = map:to_pixel(x, y)
        roads = roads + (table.concat({ picture:get(px, py) }, " ") == "255 0 255 255" and 1 or -1)
      end
    end
    assert.is_true(roads > 20)
  end)
end)

describe("regions", function()
  it("go to the first match, from a source or a function", function()
    local wet = tq.noise { frequency = 0.1 }
    local world = worlds.bare {
      seed = 5,
      height = tq.ramp(0, 0, 1, 0),
      regions = {
        { name = "water", where = wet:above(0.3) },
        {
          name = "rock",
          where = function(_, y, cell)
            return cell.elevation > y and cell:value(wet) > -0.5
          end,
        },
        { name = "grass" },
      },
    }
    local map, values = world:area(-10, -10, 50, 20), world:sample(wet, -10, -10, 50, 20)
    for i = 0, 999 do
      local x, y = i % 50 - 10, math.floor(i / 50) - 10
      local value = values:get(x + 10, y + 10)
      assert.are.equal(
        value > 0.3 and "water" or x > y and value > -0.5 and "rock" or "grass",
        map:region(x, y)
      )
    end
    assert.are.equal(map:region(7, -3), world:region(7, -3))
  end)

  it("give a function fair random numbers of its own", function()
    local function third(_, _, cell)
      return cell:random(3) == 1
    end
    local regions = { { name = "a", where = third }, { name = "b", where = third }, { name = "c" } }
    local cells, counts =
      worlds.bare({ regions = regions }):sample("region", 0, 0, 90, 90), { 0, 0, 0 }
    for i = 0, 8099 do
      local region = cells:get(i % 90, math.floor(i / 90))
      counts[region] = counts[region] + 1
    end
    assert.is_near(2700, counts[1], 150)
    assert.is_near(1800, counts[2], 150)
  end)
end)

describe("a finite world", function()
  it("clips its chunks, and keeps everything inside", function()
    local world = worlds.bare {
      bounds = { x = -5, width = 50, height = 40 },
      buildings = { { name = "hut", density = 0.05 } },
      roads = {},
    }
    local edge = world:chunk(1, 1)
    assert.are.same({ 32, 32, 13, 8 }, { edge.x, edge.y, edge.width, edge.height })
    assert.is_nil(world:chunk(2, 0))
    assert.is_nil(world:region(45, 0))
    assert.is_false(world:is_passable(0, -1))
    support.raises("within the world's bounds", world.area, world, 0, 0, 46, 1)
    local map = world:area(-5, 0, 50, 40)
    local network_at = worlds.road_networks(map)
    local first = map.buildings[1].door
    for _, hut in ipairs(map.buildings) do
      assert.is_true(hut.x + hut.width <= 45 and hut.y + hut.height <= 40)
      assert.is_true(
        hut.door.y == 40 or network_at(hut.door.x, hut.door.y) == network_at(first.x, first.y)
      )
    end
  end)
end)

local exemplars = require "tests.terrain.exemplars"
local support = require "tests.support"
local tq = require "tilequilt"

local FIXTURE = support.root .. "/tests/terrain/fixtures/version1.quilt"

describe("a quilt", function()
  local hills, photo = exemplars.hills(64), exemplars.photo(64)

  it("says how large it will be", function()
    local estimate = tq.quilt.estimate { tile_size = 128, colors = 8, method = "poisson" }
    assert.are.same({ 4096, 4096 * 128 * 128 * 4 }, { estimate.count, estimate.atlas_bytes })
    assert.near(32 * 128 * 128 * 4, estimate.bytes, 4096)
    assert.is_true(tq.quilt.estimate({ tile_size = 128, colors = 8 }).bytes < 4e6)

    local given = { texture = photo, tile_size = 32, colors = 64 }
    collectgarbage()
    local before = collectgarbage("count")
    local made = tq.quilt.new(given)
    collectgarbage()
    local used = 1024 * (collectgarbage("count") - before)
    assert.near(1, made and used / tq.quilt.estimate(given).bytes, 0.25)
  end)

  it("of a texture gives opaque images in its colors, with none of what is transparent", function()
    local holed = photo:copy():fill(0, 0, 64, 20, 255, 0, 255, 0)
    for _, method in ipairs { "stamps", "corners", "graph_cut" } do
      local quilt = tq.quilt.new { texture = holed, method = method, tile_size = 16, colors = 4 }
      local image = quilt:sample(-9, -9, 64, 64, { seed = 3 })
      for i = 0, 63 do
        local _, green, blue, alpha = image:get(i, i)
        assert.is_true(green > blue and alpha == 255)
      end
      support.raises("has no heights", tq.terrain, { exemplar = quilt })
    end
    support.raises(
      '"exemplar" has no effect beside a "texture"',
      tq.quilt.new,
      { texture = photo, exemplar = hills }
    )
    support.raises('needs "exemplar", a heightmap, or "texture"', tq.quilt.new, {})
  end)

  it("is the same after saving and loading", function()
    local path = support.folder() .. "/a.quilt"
    for _, given in ipairs {
      { exemplar = hills:copy():set(3, 3, math.huge), tile_size = 17, colors = 9, turn = true },
      { texture = photo, tile_size = 16, colors = 2, method = "cut", flip = false },
    } do
      local quilt = tq.quilt.new(given)
      assert(quilt:save(path))
      local loaded = assert(tq.quilt.load(path))
      assert.are.equal(
        0,
        support.difference(quilt:sample(0, 0, 50, 50), loaded:sample(0, 0, 50, 50))
      )
    end
  end)

  it("reads the first version of its file", function()
    local field = assert(tq.quilt.load(FIXTURE)):sample(0, 0, 40, 40)
    assert.are.equal("7281929396080036", support.digest(field:bytes()))
  end)

  it("names what is wrong with a file", function()
    local bytes, path = support.read(FIXTURE), support.folder() .. "/a.quilt"
    local newer = bytes:gsub("quilt 1", "quilt 2", 1)
    for damaged, reason in pairs {
      [hills:encode()] = "it is not a quilt",
      [newer] = "it is a quilt of version 2, which needs a newer tilequilt",
      [bytes:sub(1, 25)] = "it is cut short or damaged",
      [bytes:sub(1, -2)] = "it is cut short or damaged",
      [bytes:sub(1, -2) .. "x"] = "it is cut short or damaged",
      [bytes:gsub("stamps 8", "stamps 9", 1)] = "it is cut short or damaged",
    } do
      local expected = ('cannot read "%s": %s'):format(path, reason)
      assert.are.same({ nil, expected }, { tq.quilt.load(support.write(path, damaged)) })
    end
  end)

  -- Where each color stands in a Wang ID, which goes clockwise from the top edge.
  for method, places in pairs { tilted = { 1, 3, 5, 7 }, corners = { 8, 2, 4, 6 } } do
    it("exports a Wang set that Tiled reads, with " .. method, function()
      local folder, kind = support.folder(), method == "tilted" and "field" or "image"
      local given = { method = method, tile_size = 16, colors = 3 }
      given[kind == "field" and "exemplar" or "texture"] = kind == "field" and hills or photo
      local quilt = tq.quilt.new(given)
      assert(quilt:save(folder .. "/set.tsx"))
      local tiled = {
        "env",
        "QT_QPA_PLATFORM=offscreen",
        "tiled",
        "--export-tileset",
        "json",
        "set.tsx",
        "set.json",
      }
      support.output_of(tiled, folder)
      local set = require("dkjson").decode(support.read(folder .. "/set.json"))
      local atlas, wang = assert(tq[kind].load(folder .. "/set.png")), set.wangsets[1]
      assert.are.same({ 81, 81, 3 }, { set.tilecount, #wang.wangtiles, #wang.colors })
      assert.are.equal(method == "corners" and "corner" or "edge", wang.type)
      for _, tile in ipairs(wang.wangtiles) do
        local id, x, y =
          tile.wangid, tile.tileid % set.columns, math.floor(tile.tileid / set.columns)
        local expected = quilt:tile { id[places[1]], id[places[2]], id[places[3]], id[places[4]] }
        assert.is_true(
          support.difference(expected, atlas:crop(18 * x + 1, 18 * y + 1, 16, 16)) < 1e-5
        )
      end
    end)
  end

  it("says what export would fit", function()
    local quilt = tq.quilt.new { exemplar = hills, method = "none", tile_size = 8, colors = 64 }
    local message = '16777216 tiles of 8 pixels are too many for one atlas: lower "colors" to 16'
    support.raises(message, quilt.save, quilt, "set.tsx")
    support.raises("end the name in .quilt or .tsx", quilt.save, quilt, "set.png")
  end)
end)

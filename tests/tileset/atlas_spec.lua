local fixtures = require "tests.tileset.fixtures"
local json = require "dkjson"
local support = require "tests.support"
local tq = require "tilequilt"

local function speckled(settings)
  settings.regions, settings.tile_size = fixtures.speckled_regions(3, 16), settings.tile_size or 16
  return tq.tileset.new(settings)
end

describe("an atlas", function()
  it("holds each tile with its edges repeated around it, on pages within the limit", function()
    local set = speckled {}
    local pages, places = set:atlas { extrude = 2, max_atlas_size = 100 }
    assert.are.equal(math.ceil(81 / 25), #pages)
    for i, tile in ipairs(set:tiles()) do
      local page, x, y = pages[places[i].page], places[i].x, places[i].y
      assert.is_true(math.max(page:size()) <= 100)
      assert.are.equal(0, support.difference(tile.image, page:crop(x, y, 16, 16)))
      assert.are.equal(
        0,
        support.difference(tile.image:crop(15, 0, 1, 16), page:crop(x + 17, y, 1, 16))
      )
      assert.are.same({ tile.image:get(0, 0) }, { page:get(x - 2, y - 2) })
    end
    support.raises(
      'a tile needs 18x18 pixels of an atlas: raise "max_atlas_size"',
      set.atlas,
      set,
      { max_atlas_size = 16 }
    )
  end)

  it("interlocks triangles", function()
    for _, flips in ipairs { false, true } do
      local set = speckled { grid = "triangle", tile_size = 64, symmetric = flips }
      local pages, places = set:atlas()
      local width, height = pages[1]:size()
      assert.is_true(flips or width * height * 4 < 0.75 * set.bytes)
      for i, tile in ipairs(set:tiles()) do
        local stored = fixtures.flipped(tile.image, places[i].flips)
        local found = pages[1]:crop(places[i].x, places[i].y, stored:size())
        assert.are.equal(0, support.difference(found, found:copy():draw(stored, 0, 0)))
      end
    end
  end)
end)

describe("tilequilt tileset", function()
  local function folder_with_textures()
    local folder = support.folder()
    for _, region in ipairs(fixtures.flat_regions()) do
      assert(region.texture:save(folder .. "/" .. region.name .. ".png"))
    end
    return folder
  end

  it("writes a Wang set that Tiled reads back, and whose colors are those of the pixels", function()
    local folder = folder_with_textures()
    local status, output = support.command(
      { "tileset", "red.png", "green.png", "blue.png", "-o", "set.tsx", "--tile-size", "16" },
      folder
    )
    assert.are.same({ 0, "81 tiles, 0.1 MiB of pixels\n" }, { status, output })
    fixtures.tiled({ "tiled", "--export-tileset", "json", "set.tsx", "set.json" }, folder)
    local set = json.decode(support.read(folder .. "/set.json"))
    local wang, atlas, seen = set.wangsets[1], tq.image.load(folder .. "/" .. set.image), {}
    assert.are.same(
      { "corner", 81, "green", "#00ff00" },
      { wang.type, #wang.wangtiles, wang.colors[2].name, wang.colors[2].color }
    )
    for _, tile in ipairs(wang.wangtiles) do
      local left = set.margin + tile.tileid % set.columns * (16 + set.spacing)
      local top = set.margin + math.floor(tile.tileid / set.columns) * (16 + set.spacing)
      for corner, at in ipairs { { 15, 0 }, { 15, 15 }, { 0, 15 }, { 0, 0 } } do
        assert.is_true(select(tile.wangid[2 * corner], atlas:get(left + at[1], top + at[2])) > 200)
      end
      assert.is_nil(seen[table.concat(tile.wangid)])
      seen[table.concat(tile.wangid)] = true
    end
  end)

  it("tells Tiled which flips are allowed", function()
    local folder = folder_with_textures()
    assert.are.equal(
      0,
      (support.command({ "tileset", "red.png", "blue.png", "-o", "a.tsx", "--symmetric" }, folder))
    )
    fixtures.tiled({ "tiled", "--export-tileset", "json", "a.tsx", "a.json" }, folder)
    local set = json.decode(support.read(folder .. "/a.json"))
    assert.are.same(
      { 6, true, true },
      { set.tilecount, set.transformations.rotate, set.transformations.hflip }
    )
  end)

  it("fails with one line, and writes over no texture", function()
    local folder = folder_with_textures()
    local before = support.read(folder .. "/red.png")
    for text, words in pairs {
      ["red.png"] = { "tileset", "red.png", "blue.png", "-o", "red.tsx" },
      ['cannot read "gone.png"'] = { "tileset", "gone.png", "-o", "a.tsx" },
      ["needs -o FILE"] = { "tileset", "red.png" },
      ["Tiled has no triangular tiles"] = {
        "tileset",
        "red.png",
        "-o",
        "a.tsx",
        "--grid",
        "triangle",
      },
    } do
      local status, output = support.command(words, folder)
      assert.are.equal(1, status)
      assert.is_truthy(output:match("tilequilt: [^\n]*\n$"):find(text, 1, true), output)
    end
    assert.are.equal(before, support.read(folder .. "/red.png"))
  end)
end)

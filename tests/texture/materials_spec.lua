local names = require("tilequilt.texture.materials").names
local support = require "tests.support"
local tq = require "tilequilt"

local material = tq.material

describe("a material", function()
  for _, name in ipairs(names) do
    it("tiles, at any size: " .. name, function()
      for _, size in ipairs { 1, 2, 5, 16, 32, 47, 64 } do
        local tile = material(name, { size = size, seed = size })
        assert.are.same({ size, size }, { tile:size() })
        assert.are.equal(1, (tile:channel("alpha"):range()))
        assert.is_true(size < 16 or math.max(tile:seam_score()) <= 1.25)
      end
      material(name, { size = 8, tile_size = 1024 })
    end)

    it("follows its color and its seed: " .. name, function()
      local tile = material(name, { color = { 170, 80, 120 } })
      local mean = { tile:resize(1, 1):get(0, 0) }
      for i, wanted in ipairs { 170, 80, 120 } do
        assert.is_near(wanted, mean[i], 22)
      end
      assert.are_not.equal(material(name):bytes(), material(name, { seed = "other" }):bytes())
    end)
  end

  it("is the same everywhere", function()
    local function all()
      local bytes = {}
      for i, name in ipairs(names) do
        bytes[i] = material(name, { size = 96, tile_size = 40 }):bytes() .. material(name):bytes()
      end
      return table.concat(bytes)
    end
    assert.are.equal("3935966957033439", support.digest(all()))
  end)

  it("may be the designer's own, with spots that keep apart across the edge", function()
    local spots
    local function paint(kit)
      spots = kit:spots(10)
      return tq.image.new(kit.size, kit.size, kit:tone(0))
    end
    local tile = material({ color = "#123456", paint = paint }, { size = 64, tile_size = 32 })
    assert.are.same({ 18, 52, 86, 255 }, { tile:get(0, 0) })
    assert.is_true(#spots > 15)
    for i, a in ipairs(spots) do
      for j = 1, i - 1 do
        local dx, dy = (a.x - spots[j].x + 32) % 64 - 32, (a.y - spots[j].y + 32) % 64 - 32
        assert.is_true(dx * dx + dy * dy >= 100)
      end
    end
  end)

  it("names what is wrong", function()
    support.raises('did you mean "cobbles"?', material, "cobble")
    support.raises('"size" must be from 1 to 2048', material, "grass", { size = 0 })
    support.raises(
      '"paint" must return an image',
      material,
      { color = "#fff", paint = function() end }
    )
  end)
end)

describe("the texture workshop", function()
  it("makes seamless pictures", function()
    local folder = support.folder()
    local script = support.root .. "/examples/texture_workshop.lua"
    assert.are.same({ 0, "" }, { support.run_lua({ script }, folder) })
    for _, name in ipairs { "clouds", "marble", "lava", "mushrooms" } do
      local tile = assert(tq.image.load(("%s/%s.png"):format(folder, name)))
      assert.is_true(math.max(tile:seam_score()) < 2, name) -- a few large features make the score noisy
    end
  end)
end)

local png = require "tilequilt.raster.png"
local samples = require "tests.texture.samples"
local support = require "tests.support"
local tq = require "tilequilt"

-- Reading is libpng's, so a round trip checks the encoder against it.
local function round_trip(image, settings)
  local bytes = image:encode(settings)
  assert.is_true(assert(tq.image.decode(bytes)):bytes() == image:bytes())
  return bytes
end

describe("writing a PNG", function()
  local grass = tq.material("grass", { size = 100, tile_size = 32 })
  local smooth = tq.noise({ octaves = 3 }):sample(0, 0, 300, 200):normalize()
  local hills = smooth:gradient_map { "#00223388", "#8c4", "#fff" }

  it("keeps noise, flat color, tiles and gradients of any size", function()
    local random = support.random(1)
    for trial = 1, support.thorough and 60 or 15 do
      local width, height = random(1, trial * 3), random(1, 30)
      local settings = { compression = trial % 3 == 0 and "smallest" or "fast" }
      round_trip(samples.image(width, height, trial, trial % 2 == 0), settings)
      round_trip(samples.image(random(1, 9), 2, trial):repeated(width, 3), settings)
      round_trip(tq.image.new(width * 3, height, "#369"), settings)
      round_trip(hills:crop(0, 0, width, height), settings)
      local field = smooth:crop(9, 9, width, height)
      assert.is_true(support.difference(field, tq.field.decode(field:encode(settings))) < 1e-5)
    end
  end)

  it("keeps bytes so uneven that their best code would be too long", function()
    local image, at, count, before = tq.image.new(500, 300), 0, 1, 1
    local random = support.random(2)
    for value = 1, 23 do
      for _ = 1, count do
        image:set(at % 500, math.floor(at / 500), value, random(100, 255), random(100, 255))
        at = at + 1
      end
      count, before = count + before, count
    end
    round_trip(image)
  end)

  it("keeps the widest picture, and one that takes several calls", function()
    round_trip(grass:crop(0, 0, 64, 70):repeated(1024, 1):set(0, 0, 0, 0, 0, 0))
  end)

  it("gives the same bytes everywhere", function()
    local large = grass:repeated(9):draw(hills, 40, 500)
    support.same_on_every_path(function()
      return round_trip(large) .. hills:encode() .. smooth:encode()
    end)
    assert.are.equal("6570109580184551", support.digest(large:encode() .. hills:encode()))
  end)

  it("is smaller when asked, and passes pngcheck", function()
    local folder = support.folder()
    assert(grass:save(folder .. "/fast.png") and smooth:save(folder .. "/field.png"))
    assert(grass:save(folder .. "/small.png", { compression = "smallest" }))
    assert.is_true(#support.read(folder .. "/small.png") < #support.read(folder .. "/fast.png"))
    support.output_of({ "pngcheck", "fast.png", "small.png", "field.png" }, folder)
    support.raises('"compression" cannot be "best"', grass.encode, grass, { compression = "best" })
  end)

  it("joins strips of any height", function()
    local path, random = support.folder() .. "/strips.png", support.random(3)
    local function strips_of(image)
      return function(y)
        return image:crop(0, y, 300, math.min(random(1, 40), 200 - y))
      end
    end
    assert(png.save_strips(path, 300, 200, strips_of(hills)))
    assert.is_true(tq.image.load(path):bytes() == hills:bytes())
    local opaque = grass:repeated(3, 2)
    assert(png.save_strips(path, 300, 200, strips_of(opaque)))
    support.output_of { "pngcheck", path }

    local message = "the strip at row 0 is 300x200, but must be 300 wide and at most 150 high"
    support.raises(message, png.save_strips, path, 300, 150, function()
      return hills
    end)
    assert.is_true(tq.image.load(path):bytes() == opaque:bytes())
  end)
end)

-- Jobs that are large enough to be shared out. `make test-tsan` runs them under ThreadSanitizer.
local support = require "tests.support"
local tq = require "tilequilt"
local worlds = require "tests.world.support"

local function hills(size)
  return tq.noise({ frequency = 0.02, octaves = 4 }):sample(0, 0, size, size):normalize()
end

local function picture(size)
  return hills(size):gradient_map { "#20406080", "#f0e0c0" }
end

local JOBS = {}

function JOBS.sources()
  local warped = tq.noise({ type = "cellular" }):warp(tq.noise {} * 9, 0)
  return (warped + tq.source(hills(64)):snap(4)):sample(0, 0, 512, 512)
end

function JOBS.terrain()
  return tq.terrain({ exemplar = hills(200), tile_size = 32, colors = 16 }):sample(0, 0, 768, 768)
end

function JOBS.tiles()
  local given = { exemplar = hills(200), tile_size = 64, colors = 16, method = "poisson" }
  return tq.terrain(given):sample(0, 0, 256, 256)
end

function JOBS.filters()
  return picture(768):blur(6):sharpen():resize(900, 700):encode()
end

function JOBS.blending()
  local image = picture(1024)
  return image:blend(image:turn(1), hills(1024)):draw(image, 3, 3)
end

function JOBS.poisson()
  local field = hills(513)
  local open = tq.poisson.solve(field, { guide = field:turn(1) })
  return tq.poisson.solve(open, { mask = field:threshold(0.4) })
end

function JOBS.drainage()
  return tq.heightmap.erode(tq.heightmap.drain(hills(400)), { steps = 2 })
end

function JOBS.worlds()
  return worlds.simple({ tile_size = 16, tint = {}, relief = 0.5 }):area(0, 0, 48, 48):render()
end

describe("four threads give what one gives", function()
  local before = tq.configure().threads
  teardown(function()
    tq.configure { threads = before }
  end)

  for name, job in pairs(JOBS) do
    it("for " .. name, function()
      local digests = {}
      for i, threads in ipairs { 1, 4 } do
        tq.configure { threads = threads }
        local made = job()
        digests[i] = support.digest(type(made) == "string" and made or made:bytes())
      end
      assert.are.equal(digests[1], digests[2])
    end)
  end
end)

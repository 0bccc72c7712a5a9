local bench = require "tests.bench"
local core = require "tilequilt.core"
local files = require "tilequilt.util.files"
local tq = require "tilequilt"

local SIDE = 2048

local function scratch(name)
  return bench.folder .. "/" .. name
end

local function largest_difference(a, b)
  local low, high = a:add(b, -1):range()
  return math.max(-low, high)
end

local heights = tq.noise({ frequency = 0.02, octaves = 5 }):sample(0, 0, SIDE, SIDE)

do
  local a = tq.material("grass", { size = 256 }):repeated(8)
  local b = tq.material("sand", { size = 256 }):repeated(8)
  local gray = heights:normalize():gradient_map { "#000", "#fff" }
  local mask = gray:channel "red"
  local paths = { scratch "a.png", scratch "b.png", scratch "mask.png", scratch "blend.raw" }
  assert(a:save(paths[1]) and b:save(paths[2]) and gray:save(paths[3]))
  local pillow = bench.peer("pillow_blend.py", table.concat(paths, " "))
  if pillow then
    local theirs = core.set_bytes(a:copy(), assert(files.read(paths[4])))
    for _, name in ipairs { "red", "green", "blue", "alpha" } do
      assert(largest_difference(a:blend(b, mask):channel(name), theirs:channel(name)) < 1.5 / 255)
    end
  end
  local seconds = bench.time(function()
    a:blend(b, mask)
  end)
  local name, bare = "Masked blend, 2048x2048 RGBA", bench.peer "bare_blend.c"
  bench.compare(name, seconds, "Pillow", pillow and pillow[1], 6)
  bench.compare(name, seconds, "a bare loop", bare and bare[1], 0.6)
end

do
  local input, output = scratch "heights.raw", scratch "blurred.raw"
  assert(files.write(input, heights:bytes()))
  local opencv = bench.peer("opencv_blur.py", ("%s %s 8"):format(input, output))
  if opencv then
    local theirs = core.set_bytes(heights:copy(), assert(files.read(output)))
    assert(largest_difference(heights:blur(8), theirs) < 1e-5)
  end
  local seconds = bench.time(function()
    heights:blur(8)
  end)
  local name = "Wrapped Gaussian blur, sigma 8, 2048x2048"
  bench.compare(name, seconds, "OpenCV", opencv and opencv[1], 2)
end

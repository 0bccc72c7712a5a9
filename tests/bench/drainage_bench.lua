local bench = require "tests.bench"
local files = require "tilequilt.util.files"
local tq = require "tilequilt"

local function compare(name, land)
  local function fill()
    return tq.heightmap.drain(land, { method = "fill" })
  end
  local path = bench.folder .. "/drainage.bin"
  assert(files.write(path, land:bytes() .. fill():bytes()))
  local answer = bench.peer("skimage_fill.py", path .. " 2048") or {}
  assert((answer[2] or 0) == 0, "scikit-image fills to other levels")
  bench.compare(
    "Depression filling, 2048x2048, " .. name,
    bench.time(fill),
    "scikit-image",
    answer[1],
    15
  )
end

local hills = tq.noise { frequency = 0.005, octaves = 7 }
compare("hills", hills:sample(0, 0, 2048, 2048))
compare("white noise", tq.noise({ type = "value", frequency = 1 }):sample(0, 0, 2048, 2048))
compare("half sea", hills:max(0):sample(0, 0, 2048, 2048))

local land = hills:sample(0, 0, 1024, 1024)
for _, name in ipairs { "drain", "flow", "erode" } do
  local seconds = bench.time(function()
    tq.heightmap[name](land)
  end)
  bench.report_time(("heightmap.%s, 1024x1024"):format(name), seconds)
end

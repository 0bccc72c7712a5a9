local bench = require "tests.bench"
local tq = require "tilequilt"

local picture = assert(tq.load "examples/demo.lua"):area(0, 0, 64, 64):render()
local name = ("Saving a %dx%d world as PNG"):format(picture:size())
local path = bench.folder .. "/world.png"
assert(picture:save(path))
assert(assert(tq.image.load(path)):bytes() == picture:bytes(), "libpng reads other pixels")

-- Both sides write to memory, which leaves the disk out of it.
local libpng = bench.peer("libpng_write.c", path, "-lpng")
local seconds = bench.time(function()
  picture:encode()
end)
bench.compare(name, seconds, "libpng", libpng and libpng[1], 4)

if libpng then
  for _, compression in ipairs { "fast", "smallest" } do
    local limit = compression == "fast" and 1.15 or 1
    local ratio = #picture:encode { compression = compression } / libpng[2]
    local figure = ("%.2fx libpng's size"):format(ratio)
    bench.report(name .. ", " .. compression, figure, ("%.3gx"):format(limit), ratio <= limit)
  end
end

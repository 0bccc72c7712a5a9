local bench = require "tests.bench"
local files = require "tilequilt.util.files"
local tq = require "tilequilt"

-- Hands rasters to a peer as one file. It answers with its time and how far off ours is.
local function ask(peer, size, ...)
  local path, parts = bench.folder .. "/poisson.bin", {}
  for i, raster in ipairs { ... } do
    parts[i] = raster:bytes()
  end
  assert(files.write(path, table.concat(parts)))
  return bench.peer(peer, path .. " " .. size) or {}
end

local function noise(size, seed)
  return tq.noise({ frequency = 0.05, octaves = 3, seed = seed }):sample(0, 0, size, size)
end

for _, size in ipairs { 64, 65, 128, 129, 512, 513, 2048, 2049 } do
  local start, given = noise(size, 1), { dx = noise(size, 2), dy = noise(size, 3) }
  local function solve()
    return tq.poisson.solve(start, given)
  end
  local answer = ask("scipy_poisson.py", size, start, given.dx, given.dy, solve())
  assert((answer[2] or 0) < 1e-4, "SciPy finds another solution")
  bench.compare(
    ("Poisson solve, %dx%d"):format(size, size),
    bench.time(solve),
    "SciPy",
    answer[1],
    2
  )
end

-- OpenCV solves over the mask's whole bounding box, so the two agree only where the pictures do
-- outside the mask: here the patch has the target's steps there, and other detail inside.
local SIZE = 512
local mask = tq.distance(SIZE / 2, SIZE / 2):below(SIZE / 2 - 4):sample(0, 0, SIZE, SIZE)
local inside = tq.distance(SIZE / 2, SIZE / 2):remap(SIZE / 2 - 12, SIZE / 4, 0, 1):clamp(0, 1)
local target = noise(SIZE, 4):normalize():gradient_map { "#405060", "#90a070" }
local patch = target
  :blend(
    noise(SIZE, 5):normalize():gradient_map { "#803050", "#b09090" },
    inside:sample(0, 0, SIZE, SIZE)
  )
  :add(tq.image.new(SIZE, SIZE, "#281408"))
local function blend()
  return tq.poisson.blend(target, patch, { mask = mask })
end
local answer = ask("opencv_clone.py", SIZE, target, patch, blend(), mask)
assert((answer[2] or 0) <= 2, "OpenCV finds another blend")
bench.compare("Masked Poisson blend, 512x512 RGB", bench.time(blend), "OpenCV", answer[1], 30)

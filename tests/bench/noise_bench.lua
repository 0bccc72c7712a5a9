local bench = require "tests.bench"
local tq = require "tilequilt"

local WANTED = { avx512 = 10, avx2 = 5 }

local noise = tq.noise { frequency = 0.02, octaves = 4 }
local function sample()
  return noise:sample(0, 0, 1024, 1024)
end

local stb = bench.peer "stb_noise.c"
local expected = sample():bytes()
for _, simd in ipairs(tq.configure().simd_paths) do
  tq.configure { simd = simd }
  assert(sample():bytes() == expected, simd .. " gives other values")
  local name = "Simplex fBm, 1024x1024, 4 octaves, " .. simd
  bench.compare(name, bench.time(sample), "stb_perlin", stb and stb[1], WANTED[simd])
end

bench.compare_threads("Simplex fBm, 1024x1024", sample)
bench.compare_threads("Simplex fBm, 32x32, 1000 times", function()
  for _ = 1, 1000 do
    noise:sample(0, 0, 32, 32)
  end
end, 0.95)

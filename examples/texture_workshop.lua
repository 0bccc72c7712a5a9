-- Four seamless textures from nothing. Run it with Lua; it writes PNGs into the current folder.
local tq = require "tilequilt"

local SIZE = 128

-- Tileable noise the classic way: octaves of white noise, each blurred with wrapping, summed by
-- weight and normalized. `tq.noise { period = SIZE }` does the like in one step.
local function classic_noise(octaves)
  local sum = tq.field.new(SIZE, SIZE)
  for seed, octave in ipairs(octaves) do
    local white = tq.noise { type = "cellular", cell = "value", frequency = 4, seed = seed }
    local layer = white:sample(0, 0, SIZE, SIZE):blur(octave.sigma):normalize()
    sum = sum:add(layer, octave.weight)
  end
  return sum:normalize()
end

local clouds = classic_noise {
  { sigma = 9, weight = 8 },
  { sigma = 4, weight = 4 },
  { sigma = 2, weight = 2 },
  { sigma = 1, weight = 1 },
}
assert(clouds:gradient_map({ { 0.4, "#5aa2e6" }, { 0.8, "#ffffff" } }):save "clouds.png")

-- Marble: the crests of warped noise are its veins.
local veins = tq.noise { period = SIZE, frequency = 0.02, octaves = 4, warp = 9, seed = 2 }
local marble = veins:abs():sample(0, 0, SIZE, SIZE):gradient_map {
  { 0, "#8d8f9c" },
  { 0.05, "#d5d3d6" },
  { 0.4, "#f7f4ee" },
}
assert(marble:save "marble.png")

-- Lava: a lit crust, and a glow where its plates part.
local cells =
  tq.noise { type = "cellular", cell = "edge", period = SIZE, frequency = 0.04, warp = 3 }
local plates = cells:sample(0, 0, SIZE, SIZE):normalize()
local crust = tq.material("rock", { size = SIZE, tile_size = 32, color = "#4a3c40" })
local glow = plates:gradient_map { { 0, "#ffe680" }, { 0.07, "#f2681f" }, { 0.2, "#7a1f1a" } }
local lava = crust
  :shade(plates:relief { height_scale = 6 })
  :blend(glow, plates:levels { from = { 0.22, 0.1 } })
assert(lava:save "lava.png")

-- A material of one's own, which starts from the ready-made grass.
local mushrooms = {
  color = "#4f8a4a",
  paint = function(kit)
    local canvas = tq.material("grass", { size = kit.size, tile_size = 48, color = kit:tone(0) })
    for _, spot in ipairs(kit:spots(30)) do
      kit:stroke(canvas, spot, { { 0, 0, 1 }, { 0, 3, 1 } }, "#f3e6cf")
      kit:stroke(canvas, spot, { { -1.5, 0, 1.4 }, { 0, -0.6, 2 }, { 1.5, 0, 1.4 } }, "#d8453b")
      kit:stroke(canvas, spot, { { -1, -1, 0.5 } }, "#ffffff")
    end
    return canvas
  end,
}
assert(tq.material(mushrooms, { size = SIZE, tile_size = 48 }):save "mushrooms.png")

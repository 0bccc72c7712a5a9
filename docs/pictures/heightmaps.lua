local tq = require "tilequilt"

local function save(name, panels)
  local side, gap = panels[1]:size(), 6
  local strip = tq.image.new(#panels * (side + gap) - gap, side, "#fff")
  for i, panel in ipairs(panels) do
    strip:paste(panel, (i - 1) * (side + gap), 0)
  end
  assert(strip:save("docs/images/" .. name .. ".png", { compression = "smallest" }))
end

-- Few shades keep the file small.
local SHADES = {}
for i = 0, 19 do
  SHADES[i + 1] = { 32 + 11 * i, 40 + 11 * i, 56 + 9 * i }
end

local function lit(land)
  return land:relief({ height_scale = 36, edge = "clamp" }):gradient_map(SHADES):quantize(SHADES)
end

local heightmap = tq.heightmap
local rough = heightmap.displace(tq.field.new(3, 3), { steps = 7, seed = 2 })
local land = heightmap.erode(heightmap.drain(rough)):normalize()
local rivers = lit(land):blend("#1560d0", heightmap.rivers(land, { catchment = 300 }))
save("heightmaps-making", { lit(rough:normalize()), rivers })

local sand = tq.material("sand", { size = 128 })
local rock = tq.material("rock", { size = 64 })
local disk = tq.distance(32, 32):below(28):sample(0, 0, 64, 64)
save("poisson-blend", {
  sand:copy():paste(sand:crop(32, 32, 64, 64):blend(rock, disk), 32, 32),
  tq.poisson.blend(sand, rock, { x = 32, y = 32, mask = disk }),
})

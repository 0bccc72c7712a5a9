local names = require("tilequilt.texture.materials").names
local tq = require "tilequilt"

local GAP = 6

local function save(name, panels, columns)
  local width, height = panels[1]:size()
  local rows = math.ceil(#panels / columns)
  local sheet = tq.image.new(columns * (width + GAP) - GAP, rows * (height + GAP) - GAP, "#fff")
  for i, panel in ipairs(panels) do
    local column, row = (i - 1) % columns, math.floor((i - 1) / columns)
    sheet:paste(panel, column * (width + GAP), row * (height + GAP))
  end
  assert(sheet:save("docs/images/" .. name .. ".png", { compression = "smallest" }))
end

-- A stand-in for a photograph: cut out of something larger, and lit from one side.
local function photograph(material, color, tile_size)
  local ground = tq.material(material, { size = 256, tile_size = tile_size, color = color })
  local light = (1.15 - tq.distance(15, 10) / 280):sample(0, 0, 96, 96)
  return ground:crop(7, 5, 96, 96):multiply(light)
end

local photos = { photograph("cobbles", "#c07a58", 58), photograph("rock", "#a39a8c", 32) }
for _, method in ipairs { "none", "heal", "cut", "poisson", "histogram", "blend", "mirror" } do
  local panels = {}
  for i, photo in ipairs(photos) do
    local tile = method == "none" and photo or photo:seamless { method = method }
    panels[i] = tile:repeated(2):crop(16, 16, 160, 160)
  end
  save("seamless-" .. method, panels, 2)
end

local materials = {}
for row, tile_size in ipairs { 16, 32, 64 } do
  for column, name in ipairs(names) do
    local size = tile_size == 16 and 48 or 96
    local tile = tq.material(name, { size = size, tile_size = tile_size })
    materials[(row - 1) * #names + column] = tile:resize(96, 96, { filter = "nearest" })
  end
end
save("materials", materials, #names)

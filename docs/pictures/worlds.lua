local tq = require "tilequilt"

local function save(image, name)
  assert(image:save("docs/images/" .. name .. ".png", { compression = "smallest" }))
end

local function shrunk(image, width)
  local across, down = image:size()
  return image:resize(width, math.floor(width * down / across), { edge = "clamp" })
end

local function render(example, width, height)
  local world = assert(tq.load("examples/" .. example .. ".lua"))
  local area = world.bounds or { x = 0, y = 0, width = width, height = height }
  return world:area(area.x, area.y, area.width, area.height):render()
end

save(shrunk(render("demo", 60, 34), 1080), "demo")
for example, size in pairs {
  islands = {},
  mountains = { 96, 60 },
  hex_strategy = { 30, 22 },
  isometric_hills = { 36, 36 },
  pixel_art = { 50, 31 },
  spreadsheet_level = { 32, 20 },
  modifier_tiles = { 96, 60 },
} do
  save(shrunk(render(example, size[1], size[2]), 400), "gallery-" .. example)
end

local made = {}
do -- The workshop saves its textures, so it runs in a folder of its own.
  local folder = "build/workshop"
  require("tilequilt.core").make_folder(folder)
  require("tilequilt.util.scope").within(
    { folder = folder },
    dofile,
    "examples/texture_workshop.lua"
  )
  for i, name in ipairs(require("tilequilt.util.files").list(folder)) do
    made[i] = tq.image.load(folder .. "/" .. name)
  end
end
local shelf = tq.image.new(400, 250, "#fff")
for i = 0, 3 do
  local tile = made[i + 1]:resize(128, 128):repeated(2):crop(0, 0, 199, 124)
  shelf:paste(tile, i % 2 * 201, math.floor(i / 2) * 126)
end
save(shelf, "gallery-texture_workshop")

local swatches = tq.image.new(4 * 134 - 6, 2 * 134 - 6, "#fff")
for i, settings in ipairs {
  { type = "simplex" },
  { type = "perlin" },
  { type = "value" },
  { type = "cellular" },
  { fractal = "ridged", octaves = 3 },
  { fractal = "billow", octaves = 3 },
  { warp = 12, octaves = 3 },
  { type = "cellular", cell = "edge" },
} do
  settings.frequency = settings.octaves and 0.015 or 0.035
  local values = tq.noise(settings):remap(-1, 1, 0, 1):sample(0, 0, 128, 128)
  swatches:paste(values:gradient_map { "#000", "#fff" }, (i - 1) % 4 * 134, i > 4 and 134 or 0)
end
save(swatches, "noise")

local sheet = tq.image.new(640, 210, "#78b44c")
for row, names in ipairs {
  { "house", "tower", "well", "field", "ruin", "tent", "igloo" },
  { "tree", "pine", "snowy_pine", "palm", "bush", "cactus", "rock", "flowers", "reeds" },
} do
  for column, name in ipairs(names) do
    local side = row == 1 and name ~= "well" and 2 or 1
    local sprite = tq.sprite(name, { width = side, height = side })
    local width, height = sprite:size()
    sheet:draw(
      sprite,
      math.floor((column - 0.5) * 640 / #names - width / 2),
      40 + row * 85 - height
    )
  end
end
save(sheet, "sprites")

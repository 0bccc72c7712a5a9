-- Eight pixels to a cell and a fixed palette, with every picture typed below.
local tq = require "tilequilt"

-- stylua: ignore
local PALETTE = {
  k = "#1f2238", b = "#3569b0", c = "#6fb4e8", s = "#efd48a", t = "#d3a860", g = "#6abe4c",
  l = "#9adb62", d = "#2e7d46", e = "#49a049", w = "#fdf4dc", r = "#d4503c", m = "#8a4f34",
}

local function picture(text)
  local rows = {}
  for row in text:gmatch("%S+") do
    rows[#rows + 1] = row
  end
  local image = tq.image.new(#rows[1], #rows)
  for y, row in ipairs(rows) do
    for x, letter in row:gmatch("()(%a)") do
      image:paste(tq.image.new(1, 1, PALETTE[letter]), x - 1, y - 1)
    end
  end
  return image
end

-- A plain color with marks at random, over four cells a side.
local function ground(color, mark, seed)
  local image, dice = tq.image.new(32, 32, PALETTE[color]), tq.noise { frequency = 3, seed = seed }
  for i = 0, 8 do
    local x, y = i % 3 * 10 + dice:at(i, 0) * 4 + 3, math.floor(i / 3) * 10 + dice:at(i, 9) * 4 + 4
    image:draw(picture(mark), math.floor(x), math.floor(y))
  end
  return image
end

local tree = picture [[
  ...kkk...
  .kkeeekk.
  kelleeedk
  keleeeddk
  keeeedddk
  kdeeddddk
  .kdddddk.
  ..kkmkk..
  ...kmk...
]]

local house = picture [[
  ..kkkkkkkkkkkk..
  .krrrrrrrrrrrrk.
  .krmrrmrrmrrmrk.
  krrrrrrrrrrrrrrk
  krmrrmrrmrrmrrmk
  krrrrrrrrrrrrrrk
  kkkkkkkkkkkkkkkk
  .kttttttttttttk.
  .kwkkkkwwwkkkwk.
  .kwkcckwwwkmkwk.
  .kwkkkkwwwkmkwk.
  .kwwwwwwwwkmkwk.
  .kkkkkkkkkkkkkk.
]]

local height = tq.noise { frequency = 0.03, octaves = 3 }
local woods = tq.noise { frequency = 0.06, seed = "woods" }

return tq.world {
  seed = 4,
  tile_size = 8,
  borders = {
    crisp = true,
    pairs = { { top = "sand", bottom = "water", outline = PALETTE.w, outline_width = 0.15 } },
  },
  regions = {
    {
      name = "water",
      texture = ground("b", ".cc. c..c", 1),
      where = height:below(-0.2),
      passable = false,
    },
    { name = "sand", texture = ground("s", "t.. ..t", 2), where = height:below(-0.05) },
    { name = "grass", texture = ground("g", "l.l .l.", 3) },
  },
  buildings = {
    { name = "house", sprite = house, on = "grass", density = woods:below(-0.2) * 0.04 },
  },
  roads = { texture = ground("t", "s", 4) },
  scatter = {
    { name = "tree", sprite = tree, on = "grass", radius = 1.1, density = woods:above(0.1) },
  },
}

-- Lays pictures of one size out in rows, and saves them in docs/images.
local tq = require "tilequilt"

local panels = {}

local GAP = 6

function panels.save(name, images, columns)
  local width, height = images[1]:size()
  local across, down = width + GAP, height + GAP
  local sheet =
    tq.image.new(columns * across - GAP, math.ceil(#images / columns) * down - GAP, "#fff")
  for i, image in ipairs(images) do
    sheet:draw(image, (i - 1) % columns * across, math.floor((i - 1) / columns) * down)
  end
  assert(sheet:save("docs/images/" .. name .. ".png", { compression = "smallest" }))
end

return panels

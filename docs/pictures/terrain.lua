local exemplar = require "docs.pictures.terrain.exemplar"
local tq = require "tilequilt"

local GAP = 6

-- Few shades keep the files small.
local GRAYS = {}
for i = 0, 15 do
  GRAYS[i + 1] = { 17 * i, 17 * i, 17 * i }
end

local function shaded(field)
  return field
    :relief({ height_scale = 0.25 / tq.measure.steps(exemplar).mean, edge = "clamp" })
    :gradient_map({ "#000000", "#ffffff" })
    :quantize(GRAYS)
end

local function save(name, width, height, panels)
  local sheet = tq.image.new(width, height):fill(0, 0, width, height, 255, 255, 255, 255)
  for _, panel in ipairs(panels) do
    sheet:paste(shaded(panel[1]), panel[2], panel[3])
  end
  assert(sheet:save("docs/images/" .. name .. ".png", { compression = "smallest" }))
end

local terrain = tq.terrain { exemplar = exemplar }
save(
  "terrain",
  860,
  385,
  { { exemplar, 0, 0 }, { terrain:sample(0, 0, 475 - GAP, 385), 385 + GAP, 0 } }
)

local panels = {}
for i, method in ipairs { "none", "cut", "poisson", "graph_cut", "tilted", "corners" } do
  local field = tq.terrain({ exemplar = exemplar, method = method }):sample(0, 0, 256, 192)
  panels[i] = { field, (i - 1) % 3 * (256 + GAP), i > 3 and 192 + GAP or 0 }
end
save("terrain-methods", 3 * 256 + 2 * GAP, 2 * 192 + GAP, panels)

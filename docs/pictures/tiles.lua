local panels = require "docs.pictures.support.panels"
local tq = require "tilequilt"

local REGIONS = { "water", "sand", "grass", "rock" }

local function cells_of(rows)
  local cells = tq.grid.new(#rows[1], #rows)
  for y, row in ipairs(rows) do
    for x = 1, #row do
      cells:set(x - 1, y - 1, tonumber(row:sub(x, x)))
    end
  end
  return cells
end

local ISLAND = cells_of {
  "111111111",
  "112221111",
  "122332211",
  "123334411",
  "112344411",
  "111224111",
  "111111111",
  "111111111",
}

local function island(settings)
  settings.cells, settings.regions, settings.tile_size = ISLAND, REGIONS, settings.tile_size or 16
  return tq.map.new(settings):render()
end

local set = tq.tileset.new { regions = { "water", "sand", "grass" } }
panels.save("tileset-atlas", set:atlas { extrude = 0 }, 1)

local styles = {}
for i, borders in ipairs {
  {},
  { roughness = 0, outline = "#3a2a1a", outline_width = 0.1, shadow = "#00000070" },
  { crisp = true },
  { method = "hard" },
  { method = "simple", masks = "linear" },
  { method = "simple", masks = "smooth" },
  { method = "simple", masks = "noisy" },
  { method = "simple", masks = "dithered" },
} do
  styles[i] = island({ borders = borders }):crop(0, 0, 128, 104)
end
panels.save("tileset-borders", styles, 4)

local grids = {}
for i, grid in ipairs { "isometric", "hex_pointy", "hex_flat", "triangle" } do
  local picture = island { grid = grid, tile_size = grid == "isometric" and 10 or 16 }
  local width, height = picture:size()
  grids[i] = tq.image
    .new(170, 140, "#fff")
    :draw(picture, 85 - math.floor(width / 2), 70 - math.floor(height / 2))
end
panels.save("tileset-grids", grids, 4)

local pier = tq.map.new {
  cells = tq.grid.new(16, 10, 3):fill(0, 0, 7, 10, 2):fill(0, 0, 5, 10, 1),
  regions = REGIONS,
  overlays = {
    {
      name = "roads",
      cells = tq.grid.new(16, 10):fill(2, 4, 14, 1, 1):fill(2, 4, 3, 1, 2),
      surfaces = { "road", "bridge" },
    },
  },
}
panels.save("map-pier", { pier:render():crop(0, 48, 400, 160) }, 1)

local heights = (tq.noise { frequency = 0.06, octaves = 2, seed = 4 } * 0.5 + 0.75 - tq.distance(
  11,
  11
) / 13):sample(0, 0, 24, 24)
local land = tq.grid.new(24, 24)
for y = 0, 23 do
  for x = 0, 23 do
    local height = heights:get(x, y)
    land:set(x, y, height < 0 and 1 or height < 0.12 and 2 or height < 0.62 and 3 or 4)
  end
end
local function hills(grid)
  local regions = { { name = "water", level = 0 }, "sand", "grass", "rock" }
  return tq.map
    .new({
      cells = land,
      regions = regions,
      heights = heights,
      tile_size = 8,
      grid = grid,
      tint = {},
      relief = 0.7,
      height_scale = 6,
      raised = grid == "isometric",
    })
    :render()
end
local raised = hills "isometric"
local both = tq.image.new(600, 208, "#fff"):draw(hills "square", 0, 8)
panels.save("map-heights", { both:draw(raised, 210, 204 - select(2, raised:size())) }, 1)

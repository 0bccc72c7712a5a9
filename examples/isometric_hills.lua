-- Autumn hills that really rise, and ruins placed by a layer of our own.
local tq = require "tilequilt"

local height = tq.noise { frequency = 0.025, octaves = 3, gain = 0.35 }
local woods = tq.noise { frequency = 0.06, seed = "woods" }:above(0.1)
local ruin = tq.sprite("ruin", { width = 2, height = 2, tile_size = 24 })

-- A ruin on the highest of a few cells in each block.
local function ruins(block)
  local best
  for _ = 1, 12 do
    local x, y = block.x + block:random(0, 15), block.y + block:random(0, 15)
    local top = block:get("height", x, y)
    if
      top > (best and best.top or 0.45)
      and block:is_free(x, y)
      and block:is_free(x + 1, y + 1)
    then
      best = { x = x, y = y, top = top }
    end
  end
  if best then
    block:add_object { name = "ruin", x = best.x, y = best.y, width = 2, height = 2, sprite = ruin }
  end
end

return tq.world {
  seed = 5,
  grid = "isometric",
  tile_size = 24,
  height = height,
  height_scale = 4,
  raised = true,
  relief = 0.8,
  regions = {
    { name = "water", where = height:below(-0.35), level = -0.35, passable = false },
    { name = "sand", where = height:below(-0.28) },
    { name = "grass", color = "#a3ae4a" },
  },
  buildings = {
    {
      name = "house",
      on = "grass",
      density = 0.012,
      spacing = 4,
      max_slope = 0.07,
      level_ground = true,
    },
  },
  roads = { texture = "dirt" },
  layers = { { name = "ruins", block_size = 16, padding = 1, generate = ruins } },
  scatter = {
    {
      name = "maple",
      sprite = "tree",
      color = "#d2692a",
      on = "grass",
      radius = 2,
      density = woods,
    },
    {
      name = "birch",
      sprite = "tree",
      color = "#dcb030",
      on = "grass",
      radius = 1.8,
      density = woods,
    },
  },
}

-- No camera shows a seam, and none makes the GPU's memory grow.
local adapter = require "tilequilt.love"
local stage = require "stage"
local tq = require "tilequilt"

local driver = ...

-- Over one color, any gap or bleeding between tiles or pages shows as another.
local plain = tq.image.new(stage.WIDTH, stage.HEIGHT, "#e0c040")
for _, grid in ipairs { "square", "isometric", "hex_pointy", "hex_flat", "raised" } do
  local view = adapter.view(tq.world {
    tile_size = 16,
    grid = grid == "raised" and "isometric" or grid,
    raised = grid == "raised",
    height = tq.noise { frequency = 0.05 },
    regions = { { name = "plain", texture = tq.image.new(32, 32, "#e0c040") } },
  })
  for i, zoom in ipairs { 0.21, 0.37, 0.73, 1.19, 3.3 } do
    local shot = stage.shoot(view, stage.looking_at(0.37, -0.81, zoom, i % 2 * 0.4))
    local count = driver.count_different(shot, plain)
    local allowed = grid == "raised" and 2 or 0 -- where the border of a page runs down a cliff
    assert(count <= allowed, ("%s at %g: %d pixels of another color"):format(grid, zoom, count))
  end
  view:release()
end

local function halved(image)
  local half = tq.image.new(stage.WIDTH, stage.HEIGHT)
  for y = 0, stage.HEIGHT - 1 do
    for x = 0, stage.WIDTH - 1 do
      local red, green, blue = 0, 0, 0
      for i = 0, 3 do
        local r, g, b = image:get(2 * x + i % 2, 2 * y + math.floor(i / 2))
        red, green, blue = red + r, green + g, blue + b
      end
      half:set(x, y, red / 4, green / 4, blue / 4)
    end
  end
  return half
end

-- From afar, where sprites are part of the pages, the picture is that of `render`, shrunk.
local view
for _, grid in ipairs { "isometric", "square" } do
  local world = stage.world(("grid = %q"):format(grid))
  local map = world:area(-36, -36, 72, 72)
  local px, py = map:to_pixel(0, 0)
  local rendered = map:render():crop(px - 400, py - 300, 800, 600)
  view = adapter.view(world)
  local shot = stage.shoot(view, stage.looking_at(0, 0, 0.5))
  driver.expect(0, driver.count_different(shot, halved(rendered)), grid .. ": pixels unlike render")
end

-- The cell under a point of the screen, with the camera turned.
stage.draw(view, stage.looking_at(16 * 5, 16 * -7, 2.5, math.pi / 2))
driver.expect("5 -7", ("%d %d"):format(view:pick(stage.WIDTH / 2, stage.HEIGHT / 2)), "the middle")
driver.expect(
  "7 -7",
  ("%d %d"):format(view:pick(stage.WIDTH / 2, stage.HEIGHT / 2 + 80)),
  "below it"
)
stage.draw(view, stage.looking_at(0, 0, 0))
driver.expect(nil, view:pick(0, 0), "the pick at a zoom of 0")
view:release()

-- Every object here has a sprite of its own, which is the worst case for the sheets.
collectgarbage()
collectgarbage("stop") -- nothing may depend on it
local function texture_memory()
  return love.graphics.getStats().texturememory / 2 ^ 20
end
local before = texture_memory()
view = adapter.view(tq.world {
  tile_size = 16,
  regions = { { name = "plain", texture = tq.image.new(32, 32, "#e0c040") } },
  layers = {
    {
      name = "signs",
      writes = { "objects" },
      generate = function(block)
        local sprite = tq.image.new(400, 400):set(0, 0, block.x / 32 % 256, block.y % 256, 0)
        block:add_object {
          name = "sign",
          x = block.x,
          y = block.y,
          width = 25,
          height = 25,
          sprite = sprite,
        }
      end,
    },
  },
})
local most = 0
for step = 0, 120 do
  stage.draw(view, stage.looking_at(step * 150, 0))
  view:update()
  most = math.max(most, texture_memory() - before)
end
assert(most < 24, ("an endless walk took %.0f MB of textures"):format(most))
view:release()
driver.expect(before, texture_memory(), "the textures after release")
collectgarbage("restart")

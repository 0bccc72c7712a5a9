-- What the scripts that test views share. They draw to a canvas, and need no frames.
local adapter = require "tilequilt.love"

local stage = { WIDTH = 400, HEIGHT = 300 }

local RECIPE = [[
local tq = require "tilequilt"
local height = tq.noise { frequency = 0.04, octaves = 2 }
return tq.world {
  seed = 3, tile_size = 16, height = height,
  regions = {
    { name = "water", where = height:below(-0.3), passable = false },
    { name = "grass" },
  },
  buildings = { { name = "house", size = { 2, 2 }, density = 0.02 } },
  scatter = { { name = "tree", radius = 1.2, density = 0.6 } },
  %s
}]]

-- A small world with water, houses and trees, and any other keys.
function stage.world(keys)
  assert(love.filesystem.write("stage.lua.txt", RECIPE:format(keys or "")))
  return assert(adapter.load("stage.lua.txt"))
end

local canvas = love.graphics.newCanvas(stage.WIDTH, stage.HEIGHT)

-- Draws once, over black, after `camera` has set the transform.
function stage.draw(view, camera, actors)
  love.graphics.push("all")
  love.graphics.setCanvas(canvas)
  love.graphics.origin()
  love.graphics.clear(0, 0, 0)
  camera()
  view:draw(actors)
  love.graphics.pop()
end

-- The picture, once all of it has loaded.
function stage.shoot(view, camera, actors)
  repeat
    stage.draw(view, camera, actors)
  until view:update()
  stage.draw(view, camera, actors)
  return adapter.from_image_data(canvas:newImageData())
end

-- The camera that has a pixel in the middle.
function stage.looking_at(px, py, zoom, angle)
  return function()
    love.graphics.translate(stage.WIDTH / 2, stage.HEIGHT / 2)
    love.graphics.rotate(angle or 0)
    love.graphics.scale(zoom or 1)
    love.graphics.translate(-px, -py)
  end
end

return stage

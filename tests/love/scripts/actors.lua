-- Actors are drawn among the sprites, and edits show, also through a thread.
local adapter = require "tilequilt.love"
local stage = require "stage"
local tq = require "tilequilt"

local driver = ...

local function post(color)
  return tq.image.new(24, 40, color)
end

-- Posts and actors stand by turns in a line that crosses the corner of four pages.
local world = tq.world {
  tile_size = 16,
  regions = { { name = "plain", texture = tq.image.new(32, 32, "#406040") } },
  scatter = { { name = "post", density = 0, sprite = post("#ff0000") } },
}
local view, actors = adapter.view(world), {}
local expected = tq.image.new(stage.WIDTH, stage.HEIGHT, "#406040")
local function draw_actor(_, px, py)
  love.graphics.setColor(0, 0, 1)
  love.graphics.rectangle("fill", px - 12, py - 40, 24, 40)
end
for i = -8, 8 do
  local x, y, is_post = i / 4, i / 2, i % 2 == 0
  if is_post then
    world:add_object { name = "post", x = x, y = y - 0.5 } -- scatter stands at its cell's bottom
  else
    table.insert(actors, 1, { x = x, y = y, draw = draw_actor })
  end
  local left, top = stage.WIDTH / 2 + 16 * x - 12, stage.HEIGHT / 2 + 16 * y - 40
  expected:draw(post(is_post and "#ff0000" or "#0000ff"), left, top)
end
local shot = stage.shoot(view, stage.looking_at(0, 0), actors)
driver.expect(0, driver.count_different(shot, expected), "pixels out of order")
driver.expect("alphamultiply", select(2, love.graphics.getBlendMode()), "the blend mode afterward")

assert(love.window.setMode(80, 80)) -- which has LÖVE make every texture again
shot = stage.shoot(view, stage.looking_at(0, 0), actors)
driver.expect(0, driver.count_different(shot, expected), "pixels changed by a new mode")

-- Between two hexagons, an actor moves in a straight line.
view = adapter.view(stage.world('grid = "hex_pointy"'))
local end_x, end_y = view:to_pixel(0, 1)
driver.expect(
  ("%g %g"):format(end_x / 4, end_y / 4),
  ("%g %g"):format(view:to_pixel(0, 0.25)),
  "a quarter step"
)

for _, thread in ipairs { false, true } do
  world = stage.world("roads = {}, relief = 0.5")
  world:set_region(3, 3, "water") -- before there is a view to tell
  view = adapter.view(world, { thread = thread })
  local camera = stage.looking_at(0, 0)
  local function check(what)
    local rendered = world:area(-20, -20, 40, 40):render():crop(120, 170, stage.WIDTH, stage.HEIGHT)
    local count = driver.count_different(stage.shoot(view, camera), rendered)
    driver.expect(0, count, ("%s, thread = %s: pixels unlike render"):format(what, thread))
  end
  check("at first")
  local saved = world:encode_edits()
  for x = -8, 8 do -- some of these arrive while a page is half made
    world:set_region(x, -1, "water")
    world:set_road(0, x, true)
    view:update(0)
  end
  world:add_object { name = "house", x = -1, y = 0 }
  world:remove_object(world:area(-10, -8, 20, 16).scatter[1])
  check("after edits")
  world:remove_object { name = "house", x = -1, y = 0 }
  world:set_road(0, 2, false)
  check("after undoing edits")
  assert(world:decode_edits(saved))
  check("after loading edits")
  view:release()
end

-- With no time to spare, an update takes one small step.
view = adapter.view(stage.world())
local steps = 0
repeat
  stage.draw(view, stage.looking_at(0, 0))
  steps = steps + 1
until view:update(0)
assert(steps > 40, "16 pages took only " .. steps .. " steps")

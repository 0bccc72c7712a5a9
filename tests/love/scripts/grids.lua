-- On every grid, a view shows what `render` draws, and picks the cells that a map does.
local adapter = require "tilequilt.love"
local stage = require "stage"
local tq = require "tilequilt"

local driver = ...

local CASES = {
  { "square", "roads = {}, tint = {}, relief = 0.6" },
  { "thread", "roads = {}, tint = {}", thread = true },
  { "hard", 'borders = { method = "hard" }' },
  { "isometric", 'grid = "isometric", tint = {}' },
  { "elevation", 'grid = "isometric", raised = true, relief = 0.6' },
  { "plateau", 'grid = "isometric", raised = true, height = 20 + height' },
  { "hex_pointy", 'grid = "hex_pointy", tint = {}', x = 1, y = -1 },
  { "hex_flat", 'grid = "hex_flat", tint = {}', x = -1, y = 1 },
  { "triangle", 'grid = "triangle"' },
  { "far", "tint = {}", x = 2 ^ 31 + 1, y = -2 ^ 31 },
}

for _, case in ipairs(CASES) do
  local name, x, y = case[1], case.x or 0, case.y or 0
  local world = stage.world(case[2])
  local view = adapter.view(world, { thread = case.thread })
  view:set_origin(x + 3, y - 5)
  local px, py = view:to_pixel(x, y)
  local shot = stage.shoot(view, stage.looking_at(math.floor(px), math.floor(py)))
  assert(shot:save(("%s/%s.png"):format(driver.folder, name)))

  local map = world:area(x - 36, y - 36, 72, 72)
  local left, top = map:to_pixel(x, y)
  left, top = math.floor(left) - stage.WIDTH / 2, math.floor(top) - stage.HEIGHT / 2
  local rendered =
    tq.image.new(stage.WIDTH, stage.HEIGHT, "#000000"):draw(map:render(), -left, -top)
  driver.expect(0, driver.count_different(shot, rendered), name .. ": pixels unlike render")

  for i = 0, 199 do
    local screen_x, screen_y = i * 37 % stage.WIDTH + 0.3, i * 53 % stage.HEIGHT + 0.6
    local expected = ("%.0f %.0f"):format(map:to_cell(left + screen_x, top + screen_y))
    driver.expect(expected, ("%.0f %.0f"):format(view:pick(screen_x, screen_y)), name .. ": pick")
  end
  view:release()
end

-- A finite world ends where its picture does.
local world =
  stage.world("bounds = { x = -6, y = -4, width = 12, height = 8 }, scatter = {}, buildings = {}")
local map, view = world:area(-6, -4, 12, 8), adapter.view(world)
local left, top = map:to_pixel(0, 0)
local rendered = tq.image.new(stage.WIDTH, stage.HEIGHT, "#000000")
rendered:draw(map:render(), stage.WIDTH / 2 - left, stage.HEIGHT / 2 - top)
local shot = stage.shoot(view, stage.looking_at(0, 0))
driver.expect(0, driver.count_different(shot, rendered), "finite: pixels unlike render")

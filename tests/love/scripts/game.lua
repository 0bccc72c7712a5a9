-- Plays the example game. It learns where the hero is from the screen, as a player does.
local adapter = require "tilequilt.love"

local driver = ...

local world = assert(adapter.load("world.lua"))
local width, height = love.graphics.getDimensions()

local function hero()
  local x, y = driver.text():match("|(%-?%d+), (%-?%d+)$")
  return tonumber(x), tonumber(y)
end

driver.settle()
driver.expect("0 0", ("%d %d"):format(hero()), "the start")
driver.screenshot("start")

-- Paint a pond two cells to the east, and walk into it.
assert(world:is_passable(1, 0) and world:is_passable(2, 0) and world:is_passable(3, 0))
driver.press("3")
driver.point(width / 2 + 2 * world.tile_size, height / 2, 1)
driver.point(0, 0)
driver.hold("right", 30)
driver.expect(1, hero(), "the hero's column, after walking at the pond")
driver.press("f5")
driver.await_text("Saved")
driver.settle()
local saved = driver.screenshot("saved")

-- Fill it in, and walk over it.
driver.press("2")
driver.point(width / 2 + world.tile_size / 2, height / 2, 1)
driver.point(0, 0)
driver.hold("right", 20)
assert(hero() >= 3, "sand stopped the hero")

driver.press("f9")
driver.await_text("Loaded")
driver.settle()
local loaded = driver.screenshot("loaded")
local function below_help(shot)
  return shot:crop(0, 30, width, height - 30)
end
driver.expect(0, driver.count_different(below_help(saved), below_help(loaded)), "changed pixels")

-- The world's own water stops the hero too.
local shore = 0
while world:is_passable(1, shore - 1) do
  shore = shore - 1
end
driver.expect("water", world:region(1, shore - 1), "what lies north")
driver.press("space")
driver.hold("up", 10 * -shore + 20)
driver.expect(shore, select(2, hero()), "the hero's row, after walking north")
driver.settle()
driver.screenshot("shore")

local tq = require "tilequilt"

local driver = ...

local world, chosen = tq.load("docs/pictures/preview/world.lua"), nil
for _, site in ipairs(world:explain(-5, -8, 10, 16)[1].sites) do
  chosen = site.rejected_by == "distance to water" and site or chosen
end
driver.settle()
driver.press("3")
local width, height = love.graphics.getDimensions()
driver.point(width / 2 + chosen.x * world.tile_size, height / 2 + chosen.y * world.tile_size)
driver.settle()
assert(driver.screenshot("preview"):save("docs/images/preview.png", { compression = "smallest" }))

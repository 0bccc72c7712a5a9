-- Uses the preview as a designer does. The recipe and its art are those of preview_spec.lua.
local tq = require "tilequilt"

local driver = ...

local width, height = love.graphics.getDimensions()
local file = assert(io.open("my world.lua"))
local recipe = file:read("*a")
file:close()

local function save_recipe(text)
  assert(require("tilequilt.util.files").write("my world.lua", text))
end

local function shows(text)
  return driver.text():find(text, 1, true) ~= nil
end

-- The world alone.
local function picture(name)
  driver.press("tab")
  driver.settle()
  local shot = driver.screenshot(name)
  driver.press("tab")
  return shot
end

-- The middle of the window, which no panel covers.
local function middle(name)
  return driver.screenshot(name):crop(300, 100, width - 600, height - 250)
end

local function await_reload(action)
  local view = driver.view
  action()
  driver.await("a reload", function()
    return driver.view ~= view
  end)
  driver.settle()
end

driver.await_text("Seed 5")
local start = picture("start")
driver.press("p")
driver.await_text("Saved my world-1.png")

driver.press("n")
driver.await_text("Seed 6")
picture("next")
driver.press("b")
driver.await_text("Seed 5")

-- Dragging and the arrows pan, and Home comes back.
driver.point(500, 400)
driver.point(460, 380, 1)
driver.hold("right", 2)
local moved = picture("moved"):crop(0, 0, 600, 400)
driver.expect(0, driver.count_different(moved, start:crop(70, 20, 600, 400)), "pixels out of place")
driver.press("=")
driver.press("=")
driver.await_text("Zoom 200%")
driver.press("home")
driver.await_text("Zoom 100%")

-- Far from the start, the camera takes its origin along without a jump.
driver.point(width / 2, height / 2)
driver.point(width / 2 - 2000 * 20, height / 2, 1)
driver.point(width / 2, height / 2)
driver.await_text("cell|2000, 0|")
driver.press("home")

-- Pointing tells a cell's values, and what became of the sites on it.
local world = assert(tq.load("my world.lua", { seed = 5 }))
local function point_at(x, y)
  driver.point(width / 2 + world.tile_size * x, height / 2 + world.tile_size * y)
  driver.await_text(("cell|%d, %d|region|%s"):format(x, y, world:region(x, y)))
end
local unseen = { built = "house 2x2: built", rule = 'house 2x2: not built, its "rule" said no' }
for _, site in ipairs(world:explain(-9, -9, 18, 18)[1].sites) do
  local outcome = site.rejected_by or "built"
  if unseen[outcome] then
    point_at(site.x, site.y)
    assert(shows(unseen[outcome]), driver.text())
    local value = world:sample(tq.noise { frequency = 0.05, seed = "damp" }, site.x, site.y, 1, 1)
    assert(shows(("damp|%.3f"):format(value:get(0, 0))), driver.text())
    unseen[outcome] = nil
  end
end
driver.expect(nil, next(unseen), "an outcome that no site has")
driver.screenshot("pointing")

driver.press("2")
driver.await_text("scatter (off)")
picture("no scatter")
driver.press("1")

-- A heat map gets lighter as its source grows.
driver.press("h")
driver.await_text("Heat map: height")
driver.press("h")
driver.await_text("Heat map: damp")
local heat = picture("heat")
local damp = world:sample(tq.noise { frequency = 0.05, seed = "damp" }, 0, 0, 18, 1)
local function lightness(x)
  local r, g, b = heat:get(width / 2 + world.tile_size * x, height / 2)
  return 0.3 * r + 0.6 * g + 0.1 * b
end
for a = 0, 17 do
  for b = 0, 17 do
    assert(
      damp:get(a, 0) < damp:get(b, 0) + 0.3 or lightness(a) > lightness(b),
      "the heat is wrong"
    )
  end
end
for _, key in ipairs { "1", "2" } do
  driver.press(key)
end
while not shows("Heat map: off") do
  driver.press("h")
end
driver.point(width - 1, height - 1)

-- An edit shows. So does a mistake, over the last good world, whenever it comes to light.
local edited = recipe:gsub("%-0%.3", "0.1")
await_reload(function()
  save_recipe(edited)
end)
picture("edited")
local good = middle("good")
for _, mistake in ipairs {
  { "regions =", "regions = =", "my world.lua:7: unexpected symbol" },
  { "radius", "raduis", 'my world.lua:13: scatter "tree": unknown key "raduis"' },
  { "site.x", "site.x.y", "my world.lua:12: attempt to index" },
  { "grass.png", "gr\\228ss.png", 'cannot read "gr?ss.png"' },
} do
  save_recipe((edited:gsub(mistake[1], mistake[2])))
  driver.await_text(mistake[3])
  driver.settle()
  driver.expect(0, driver.count_different(good, middle("broken")), "pixels changed by a mistake")
end
await_reload(function()
  save_recipe(recipe)
end)
assert(not shows("try again"), "the error stays")
driver.expect(0, driver.count_different(start, picture("mended")), "pixels unlike the start")

await_reload(function()
  assert(tq.image.new(32, 32, "#c08080"):save("grass.png"))
end)
picture("new art")

-- Seeded calls of the whole adapter with spoiled arguments, and views under absurd cameras.
local adapter = require "tilequilt.love"
local stage = require "stage"
local tq = require "tilequilt"
local verdict = require "verdict"

local driver = ...
local random = require "random"(1)

local released = love.image.newImageData(1, 1)
released:release()

local function actor(draw)
  return { { x = 0, y = 0, draw = draw } }
end

-- stylua: ignore
local HOSTILE = {
  0, -1, 0.5, 1e-320, 2 ^ 31, 2 ^ 32, -2 ^ 32, 2 ^ 42, -2 ^ 53, 1e30, 1e300, 1 / 0, -1 / 0, 0 / 0,
  "", ".", "..", "/", "1", "a\0b", "%s\255", "../stage.lua.txt", ("long"):rep(2000), true, false,
  {}, { {} }, { 1 }, { seed = 0.5 }, { thread = 1 }, { { x = 2 ^ 32, y = -2 ^ 32, draw = type } },
  actor(1), print, io.stdout, coroutine.create(print), require("ffi").new("int[1]"), released,
  love.image.newImageData(2, 1, "rgba16"), love.data.newByteData(4), love.thread.newChannel(),
  tq.image.new(1, 1), tq.field.new(3, 1, 1 / 0), tq.grid.new(1, 1), tq.noise(),
}

local function check(call, ok, result, message)
  local problem = not ok and result or not result and message
  if problem and not verdict.is_clear(problem) then
    error(("%s: %s"):format(call, tostring(problem)), 0)
  end
end

-- Each argument in turn gets every hostile value, and nil.
local function abuse(name, action, ...)
  for slot = 1, select("#", ...) do
    for i = 1, #HOSTILE + 1 do
      local arguments = { ... }
      arguments[slot] = HOSTILE[i]
      local call = ("%s with #%d = %s"):format(name, slot, tostring(HOSTILE[i]):sub(1, 40))
      check(call, pcall(action, rawget(_G, "unpack")(arguments, 1, select("#", ...))))
    end
  end
end

abuse("view", adapter.view, stage.world(), {})
abuse("load", adapter.load, "stage.lua.txt", {})
abuse("to_image_data", adapter.to_image_data, tq.image.new(1, 1))
abuse("from_image_data", adapter.from_image_data, love.image.newImageData(1, 1))

local METHODS = {
  { "update", 0 },
  { "draw", {} },
  { "to_pixel", 0, 0 },
  { "to_cell", 0, 0 },
  { "pick", 0, 0 },
  { "set_origin", 0, 0 },
}
local FAR = { 0, 1e6, 2 ^ 36, -2 ^ 36, 2 ^ 37, 1e20, -1e30, 1e300, 0 / 0 }
local ZOOMS = { 1, 1, -1, 0, 1e-4, 1e-15, 1e4, 1e15, 1 / 0 }

local function any(list)
  return list[random(1, #list)]
end

for i, keys in ipairs {
  "",
  'grid = "hex_flat", bounds = { width = 3, height = 2 }',
  'grid = "isometric", raised = true',
} do
  local view = adapter.view(stage.world(keys), { thread = i == 2 })
  stage.draw(view, stage.looking_at(0, 0))
  for _, method in ipairs(METHODS) do
    abuse(keys .. " " .. method[1], view[method[1]], view, select(2, rawget(_G, "unpack")(method)))
  end

  -- No camera is a mistake, so these may not raise at all.
  for _ = 1, 30 do
    view:set_origin(any { 0, 2 ^ 32, -2 ^ 32 }, any { 0, 2 ^ 32 })
    stage.draw(view, stage.looking_at(any(FAR), any(FAR), any(ZOOMS), random(0, 3)))
    view:update(0.002)
    view:pick(10, 10)
  end

  -- An actor may use the view that is drawing it, even to release it.
  view:set_origin(0, 0)
  for _, method in ipairs { "update", "draw", "release" } do
    stage.draw(
      view,
      stage.looking_at(0, 0, 4),
      actor(function()
        view[method](view)
      end)
    )
  end
  for _, method in ipairs(METHODS) do
    driver.raises("has been released", view[method[1]], view, method[2], method[3])
  end
end
driver.expect(0, love.graphics.getStackDepth(), "the depth of the graphics stack")

-- Runs inside LÖVE, after a program's main.lua, and plays a script against it as a user would.
-- The script is a coroutine that advances one frame at a time, and every frame lasts 1/60 s.

local adapter = require "tilequilt.love"
local tq = require "tilequilt"

local driver = { folder = os.getenv("TILEQUILT_TEST_FOLDER") }

local PATIENCE = 120 -- seconds, for a machine under load

function love.errorhandler(message)
  io.stderr:write(debug.traceback(tostring(message), 2), "\n")
  os.exit(1)
end

local step = love.timer.step
function love.timer.step()
  step()
  return 1 / 60
end

-- Events can be pushed, but the state of the keyboard and the mouse has to be stood in for.
local held, pointer = {}, { 0, 0 }
local function is_down(...)
  for _, key in ipairs { ... } do
    if held[key] then
      return true
    end
  end
  return false
end
love.keyboard.isDown, love.mouse.isDown = is_down, is_down
function love.mouse.getPosition()
  return pointer[1], pointer[2]
end

local printed = {}
for _, name in ipairs { "print", "printf" } do
  local original = love.graphics[name]
  love.graphics[name] = function(text, ...)
    printed[#printed + 1] = text
    return original(text, ...)
  end
end

-- The view that the program last updated, and whether that was done.
local View =
  getmetatable(adapter.view(tq.world { regions = { { name = "a", color = "#000000" } } }))
local update, done = View.update, false
function View:update(...)
  driver.view, done = self, false
  done = update(self, ...)
  return done
end

function driver.frames(count)
  for _ = 1, count do
    printed = {}
    coroutine.yield()
  end
end

-- All the text of the last frame.
function driver.text()
  return table.concat(printed, "|")
end

function driver.await(what, condition)
  local deadline = love.timer.getTime() + PATIENCE
  repeat
    assert(
      love.timer.getTime() < deadline,
      ("gave up on %s; the screen says %s"):format(what, driver.text())
    )
    driver.frames(1)
  until condition()
end

function driver.await_text(text)
  driver.await(text, function()
    return driver.text():find(text, 1, true)
  end)
end

-- Waits until the screen shows all of the world.
function driver.settle()
  driver.frames(2)
  driver.await("the view", function()
    return done
  end)
end

function driver.press(key)
  love.event.push("keypressed", key, key, false)
  driver.frames(1)
end

-- A key, or a mouse button's number.
function driver.hold(key, frames)
  held[key] = true
  driver.frames(frames)
  held[key] = nil
end

function driver.point(x, y, button)
  love.event.push("mousemoved", x, y, x - pointer[1], y - pointer[2])
  pointer = { x, y }
  driver.hold(button or "none", 1)
end

-- The window, which is also saved for whoever wants to look at it.
function driver.screenshot(name)
  local shot
  love.graphics.captureScreenshot(function(data)
    shot = adapter.from_image_data(data)
  end)
  driver.frames(1)
  assert(shot:save(("%s/%s.png"):format(driver.folder, name)))
  return shot
end

driver.count_different = dofile(os.getenv("TILEQUILT_TEST_ROOT") .. "/tests/love/compare.lua")

function driver.expect(expected, got, what)
  if expected ~= got then
    error(("%s: expected %s, got %s"):format(what, tostring(expected), tostring(got)), 2)
  end
end

function driver.raises(text, action, ...)
  local ok, message = pcall(action, ...)
  if ok or not message:find(text, 1, true) then
    error(("expected an error with: %s\ngot: %s"):format(text, tostring(message)), 2)
  end
  return message
end

local script = coroutine.create(assert(loadfile(os.getenv("TILEQUILT_TEST_SCRIPT"))))
local present = love.graphics.present
function love.graphics.present()
  present()
  if coroutine.status(script) == "suspended" then
    local ok, message = coroutine.resume(script, driver)
    assert(ok, debug.traceback(script, tostring(message)))
    if coroutine.status(script) == "dead" then
      print("script finished")
      love.event.quit()
    end
  end
end

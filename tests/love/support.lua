-- Runs programs in the real LÖVE, without a display. See driver.lua for what a script can do.
local busted = require "busted"
local options = require "tilequilt.util.options"
local support = require "tests.support"
local tq = require "tilequilt"

local love = {}

local HERE = support.root .. "/tests/love/"
local TIMEOUT = 300

-- LÖVE runs LuaJIT, so its tests need that build, and run with it alone.
function love.describe(name, block)
  if support.build == "5.1" then
    busted.describe(name, block)
  end
end

local function shell(script, ...)
  return support.output_of({ "sh", "-ec", script, "sh", ... }, support.root)
end

-- A new folder with what `make love` assembles: the example game and the library.
function love.game()
  local folder = support.folder() .. "/a gämé"
  shell('sh mk/love.sh "$1"', folder)
  return folder
end

-- The same, with other code in place of the example's.
function love.program(main, with_window)
  local folder = love.game()
  support.write(folder .. "/main.lua", main)
  support.write(
    folder .. "/conf.lua",
    ([[function love.conf(t)
      t.identity, t.modules.audio, t.window = "test", false, %s and { width = 64, height = 64 }
      t.modules.graphics, t.modules.window = t.window, t.window
    end]]):format(tostring(with_window or false))
  )
  return folder
end

function love.driven(folder)
  shell('cp tests/love/driver.lua "$1"; echo \'require "driver"\' >> "$1/main.lua"', folder)
  return folder
end

function love.pack(folder)
  shell('cd "$1"; zip -qr ../game.love .', folder)
  return folder:match("^(.*)/") .. "/game.love"
end

-- The start of a command line that sees no installed library, and writes only to `home`.
function love.environment(home, script)
  -- stylua: ignore
  return {
    "env", "LUA_PATH=", "LUA_CPATH=", "SDL_VIDEODRIVER=offscreen", "XDG_DATA_HOME=" .. home,
    "TILEQUILT_TEST_FOLDER=" .. home,
    "TILEQUILT_TEST_SCRIPT=" .. HERE .. "scripts/" .. (script or "") .. ".lua",
    "timeout", "--foreground", "-s", "KILL", TIMEOUT, -- SDL turns other signals into an event
  }
end

-- Returns the status and the output.
function love.run(game, home, script)
  local words = love.environment(home, script)
  words[#words + 1], words[#words + 2] = "love", game
  return support.run(words, home)
end

function love.check_finished(status, output)
  assert(status == 0 and output:find("script finished"), ("status %d:\n%s"):format(status, output))
end

-- Returns the folder with the script's screenshots.
function love.play(game, script, home)
  home = home or support.folder()
  love.check_finished(love.run(game, home, script))
  return home
end

-- A rectangle of what `tilequilt render` draws.
function love.rendered(arguments, left, top, width, height)
  local path = support.folder() .. "/rendered.png"
  local status, output = support.command(options.join({ "render", "-o", path }, arguments))
  assert(status == 0, output)
  return tq.image.load(path):crop(left, top, width, height)
end

return love

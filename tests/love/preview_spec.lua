local count_different = require "tests.love.compare"
local love = require "tests.love.support"
local options = require "tilequilt.util.options"
local recipes = require "tests.cli.recipes"
local support = require "tests.support"
local tq = require "tilequilt"

local RECIPE = [[
local tq = require "tilequilt"
local height = tq.noise { frequency = 0.04, octaves = 2 }
local damp = tq.noise { frequency = 0.05, seed = "damp" }
return tq.world {
  tile_size = 20,
  height = height,
  regions = {
    { name = "water", where = height:below(-0.3), passable = false },
    { name = "grass", texture = "grass.png" },
  },
  buildings = { { name = "house", size = { 2, 2 }, density = 0.05,
    rule = function(site) return site.x % 2 == 0 end } },
  scatter = { { name = "tree", radius = 2, density = damp:above(0) } },
}
]]

local function write_world(folder, recipe, grass)
  assert(tq.image.new(32, 32, grass or "#70a050"):save(folder .. "/grass.png"))
  return support.write(folder .. "/my world.lua", recipe)
end

local function script(path, text)
  support.output_of { "chmod", "+x", support.write(path, "#!/bin/sh\n" .. text) }
  return path
end

love.describe("the preview in LÖVE", function()
  it("pans, steps seeds, inspects, reloads and survives mistakes", function()
    local home = support.folder()
    write_world(home, RECIPE)
    local driven = support.root .. "/tests/love/driven.sh"
    local words = options.join(love.environment(home, "preview"), {
      "env",
      "LUA_PATH=" .. package.path,
      "LUA_CPATH=" .. package.cpath,
      support.lua,
      support.root .. "/bin/tilequilt",
    }, { "preview", "my world.lua", "--seed", "5", "--area=-16,-16,32,32", "--love", driven })
    love.check_finished(support.run(words, home))

    for _, case in ipairs {
      { "start", RECIPE },
      { "my world-1", RECIPE },
      { "next", RECIPE, seed = 6 },
      { "no scatter", (RECIPE:gsub("\n  scatter[^\n]*", "")) },
      { "edited", (RECIPE:gsub("%-0%.3", "0.1")) },
      { "new art", RECIPE, grass = "#c08080" },
    } do
      local path = write_world(support.folder(), case[2], case.grass)
      local arguments = { path, "--seed", case.seed or 5, "--area=-20,-12,40,24" }
      local shot = assert(tq.image.load(("%s/%s.png"):format(home, case[1])))
      assert.are.equal(0, count_different(shot, love.rendered(arguments, 0, 0, 800, 480)), case[1])
    end
  end)

  it("ends quietly on Ctrl-C, even in a recipe that never does", function()
    local home = support.folder()
    support.write(home .. "/stuck.lua", 'io.open("mark", "w"):close() while true do end')
    local status, output = recipes.script(
      home,
      [[set -m; export SDL_VIDEODRIVER=offscreen XDG_DATA_HOME=$PWD
      (ulimit -t 30; tilequilt preview stuck.lua) 2> log &
      await test -e mark; kill -INT -- -$!; wait $!; grep -c tilequilt: log
      gone() { ! kill -0 -- -$! 2> /dev/null; }; SECONDS=45; await gone]]
    )
    assert(status == 0 and output:find("%f[%d]0\n$"), output)
  end)
end)

describe("tilequilt preview", function()
  local folder, tree

  -- An installation of the build under test, and a LÖVE that only prints its arguments.
  before_each(function()
    folder = support.folder()
    tree = ("%s/lib/lua/%s"):format(folder, _VERSION:sub(5))
    local core = ("%s/build/%s/tilequilt"):format(support.root, support.build)
    support.output_of { "sh", "-ec", 'mkdir -p "$0"; ln -s "$1" "$0"', tree, core }
    script(
      folder .. "/love",
      '[ "$1" = --version ] && echo "LOVE ${VERSION:-11.4}" || printf "%s\\n" "$@"'
    )
    support.write(folder .. "/it's $HOME.lua", "")
  end)

  local function preview(variables, ...)
    local words = options.join(
      { "env", "SDL_VIDEODRIVER=x", "LUA_CPATH=" .. tree .. "/?.so" },
      variables,
      {
        "LD_PRELOAD=" .. os.getenv("TILEQUILT_TEST_PRELOAD"),
        support.lua,
        support.root .. "/bin/tilequilt",
        "preview",
      },
      { ... }
    )
    return support.run(words, folder)
  end

  local function add_luajit_build()
    local path = folder .. "/lib/lua/5.1/tilequilt"
    support.output_of { "sh", "-ec", '[ -e "$0" ] || { mkdir -p "$0"; touch "$0/core.so"; }', path }
    return path .. "/core.so"
  end

  local function refuses(text, ...)
    local status, output = preview(...)
    assert.are.equal(1, status)
    assert.truthy(output:find(text, 1, true), output)
  end

  it("hands LÖVE the core for LuaJIT, and its arguments unharmed", function()
    local core = add_luajit_build()
    local status, output = preview({}, "it's $HOME.lua", "--love", "./love", "--seed", "`a` b")
    output = output:gsub("\n%l+%-[%w_]*", function(word)
      return (
        word:gsub("_(%x%x)", function(hex)
          return string.char(tonumber(hex, 16))
        end)
      )
    end)
    assert.are.equal(0, status, output)
    assert.truthy(output:find("^/.*/tilequilt/love/preview\n"), output)
    assert.truthy(
      output:find(("core-%s\nrecipe-it's $HOME.lua\nword-`a` b\n"):format(core), 1, true)
    )
  end)

  it("says what is missing", function()
    local recipe = "it's $HOME.lua"
    refuses('cannot read "no.lua"', {}, "no.lua")
    refuses('--love: "./none" is not LÖVE\'s program', {}, recipe, "--love", "./none")
    refuses(
      "needs LÖVE 11 or later, and this is 0.10.2",
      { "VERSION=0.10.2" },
      recipe,
      "--love=./love"
    )
    if _VERSION ~= "Lua 5.1" then
      refuses("`luarocks --lua-version 5.1 make`", {}, recipe, "--love=./love")
    end
    add_luajit_build()
    local no_display = { "SDL_VIDEODRIVER=", "DISPLAY=", "WAYLAND_DISPLAY=" }
    refuses("preview needs a display", no_display, recipe, "--love=./love")
  end)
end)

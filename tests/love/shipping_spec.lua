local love = require "tests.love.support"
local support = require "tests.support"
local tq = require "tilequilt"

-- Without a window, LÖVE prints an error and ends.
local LOADS = [[
local world = assert(require("tilequilt.love").load("levels/one.lua"))
print("color", world:area(0, 0, 1, 1):render():get(0, 0))
love.event.quit()
]]

local function with_level(folder)
  support.output_of { "mkdir", folder .. "/levels" }
  assert(tq.image.new(32, 32, "#010203"):save(folder .. "/levels/ground.png"))
  support.write(
    folder .. "/levels/one.lua",
    'return require("tilequilt").world { regions = { { name = "a", texture = "ground.png" } } }'
  )
  return folder
end

local function check_loads(game, home)
  assert.are.same({ 0, "color\t1\t2\t3\t255\n" }, { love.run(game, home or support.folder()) })
end

love.describe("a shipped game", function()
  it("reads its core and its art from inside a .love file, and mends a damaged copy", function()
    local game, home = love.pack(with_level(love.program(LOADS))), support.folder()
    check_loads(game, home)
    local copy = support.output_of({ "find", home, "-name", "core.so" }):match("^[^\n]+")
    support.write(copy, support.read(copy):sub(1, 5000))
    check_loads(game, home)
  end)

  it("runs fused to LÖVE's program", function()
    local game, home = love.pack(with_level(love.program(LOADS))), support.folder()
    local fuse = 'cat "$(command -v love)" "$0" > fused; chmod +x fused'
    support.output_of({ "sh", "-ec", fuse, game }, home)
    local words = love.environment(support.folder())
    words[#words + 1] = "./fused"
    assert.are.equal("color\t1\t2\t3\t255\n", support.output_of(words, home))
  end)

  it("finds the core beside the .love file, and says so when there is none", function()
    local folder = with_level(love.program(LOADS))
    local outside = folder:match("^(.*)/")
    assert(os.rename(folder .. "/tilequilt/core.so", outside .. "/core.so"))
    local game = love.pack(folder)
    local _, output = love.run(game, support.folder())
    assert.truthy(output:find('the game has no "tilequilt/core.so"', 1, true), output)
    support.output_of({ "sh", "-ec", "mkdir tilequilt; mv core.so tilequilt" }, outside)
    check_loads(game)
  end)

  it("gives the system's reason when the core is for another one", function()
    local folder = love.program(LOADS)
    support.write(folder .. "/tilequilt/core.so", ("MZ"):rep(100))
    local _, output = love.run(folder, support.folder())
    assert.truthy(output:find("cannot load tilequilt's core: .*ELF.*`make love`"), output)
  end)

  it("may keep the library in a folder of its choice", function()
    local path = 'love.filesystem.setRequirePath("?.lua;lib/?.lua;lib/?/init.lua")\n'
    local folder = with_level(love.program(path .. LOADS))
    support.output_of({ "sh", "-ec", "mkdir lib; mv tilequilt lib" }, folder)
    check_loads(folder)
    check_loads(love.pack(folder))
  end)
end)

-- Four threads load the module at once, before the main state does.
local THREADS = [=[
local CODE = [[
local adapter = require "tilequilt.love"
local tq = require "tilequilt"
tq.configure { threads = 2 }
local field = tq.noise { octaves = 4 }:sample(0, 0, 512, 512)
love.thread.getChannel("results"):push(adapter.to_image_data(field))
]]
local threads, results = {}, love.thread.getChannel("results")
for i = 1, 4 do
  threads[i] = love.thread.newThread(CODE)
  threads[i]:start()
end
for _, thread in ipairs(threads) do
  thread:wait()
  assert(not thread:getError(), thread:getError())
end
local first = results:pop():getString()
for _ = 2, #threads do
  assert(results:pop():getString() == first)
end
-- These quit in the middle of their work, and nobody releases them.
local adapter = require "tilequilt.love"
local threaded = require "tilequilt.love.threaded"
local world = assert(adapter.load("levels/one.lua"))
for i = 1, 3 do
  threads[i] = threaded.new(world)
  threads[i]:submit { column = i, row = 0, shrink = 1 }
  threads[i]:submit { column = i, row = 1, shrink = 1 }
end
kept = threads
assert(threads[1]:collect(math.huge).data)
print("done")
love.event.quit()
]=]

love.describe("the module in several LÖVE threads", function()
  it("loads and quits 20 times over, from a folder and from a .love file", function()
    local folder = with_level(love.program(THREADS))
    local games = { folder, love.pack(folder) }
    for i = 1, 20 do
      assert.are.same({ 0, "done\n" }, { love.run(games[i % 2 + 1], support.folder()) })
    end
  end)
end)

local child = require "tests.robustness.child"
local support = require "tests.support"
local tq = require "tilequilt"

-- For a longer run than CI's, set this to 10 or more. It also picks other calls.
local EFFORT = tonumber(os.getenv("TILEQUILT_TEST_EFFORT") or "") or 1

describe("every public function", function()
  it("answers spoiled arguments and callbacks with a result or a clear error", function()
    local folder = support.folder()
    local seed = #support.build + EFFORT -- each build tries other calls
    local arguments = { child.script "abuse.lua", seed, EFFORT * (child.is_sanitized and 4 or 8) }
    local status, output = support.run_lua(arguments, folder)
    local last = support.read(folder .. "/call.txt"):match("[^\n]*")
    assert.are.equal("", output, "the last call was " .. last)
    assert.are.equal(0, status)
  end)

  it("raises when an allocation of the core fails, leaks nothing, and works again", function()
    -- Lua 5.4 is slower at this, because it runs a whole collection at each failure.
    local is_quick = support.lua == "luajit"
    child.in_host(child.script "starve.lua", "core", EFFORT * (is_quick and 40 or 3))
  end)

  if not child.is_sanitized then
    it("does the same when its Lua code runs out of memory", function()
      child.in_host(child.script "starve.lua", "all", EFFORT * 3)
    end)
  end
end)

describe("a source's function", function()
  it("may sample other sources", function()
    local source = tq.source(1)
    for _ = 1, 32 do
      local inner = source
      source = tq.source(function(x, y)
        return inner:at(x, y) + 1
      end)
    end
    assert.are.equal(33, source:at(0, 0))
  end)

  it("cannot overflow the C stack by sampling itself", function()
    local source
    source = tq.source(function(x, y)
      return source:at(x + 1, y) + 1
    end)
    support.raises("may sample each other at most 32 deep", source.at, source, 0, 0)
  end)
end)

describe("a recipe that yields", function()
  it("keeps its folder and its seed to itself", function()
    local folder = support.folder()
    assert(tq.image.new(3, 3):save(folder .. "/beside.png"))
    local path = support.write(
      folder .. "/recipe.lua",
      [[
        local tq = require "tilequilt"
        coroutine.yield()
        assert(coroutine.wrap(tq.image.load) "beside.png")
        return tq.world { regions = { { name = "grass" } } }
      ]]
    )
    local resume = coroutine.wrap(tq.load)
    resume(path, { seed = 9 })
    assert.is_nil((tq.image.load "beside.png"))
    assert.are.equal(0, tq.world({ regions = { { name = "grass" } } }).seed)
    assert.are.equal(9, resume().seed)
  end)
end)

describe("an option that is a count or a list", function()
  it("limits the list's length as it does the count", function()
    local regions = { { name = "grass", variants = {} } }
    support.raises("must have from 1 to 64 entries, got 0", tq.tileset.new, { regions = regions })
  end)
end)

describe("a message", function()
  it("gives the remedy for a color in 0..1, and for a field in place of a source", function()
    support.raises("run from 0 to 255", tq.sprite, "tree", { color = { 1, 0.5, 0.2 } })
    assert.are.equal(1, (tq.image.new(1, 1, { 0.6, 0, 0 }):get(0, 0)))
    local recipe = { height = tq.field.new(2, 2), regions = { { name = "grass" } } }
    support.raises("got a field; wrap it in tq.source(...)", tq.world, recipe)
  end)

  it("never cuts a UTF-8 character in half", function()
    support.raises(('"a%s..."'):format(("é"):rep(19)), tq.image.new, "a" .. ("é"):rep(30), 1)
  end)
end)

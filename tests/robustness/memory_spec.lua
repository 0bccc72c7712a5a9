local child = require "tests.robustness.child"
local support = require "tests.support"

local PRELUDE = [[
local tq = require "tilequilt"
local function stays_under(megabytes, times, action)
  for i = 1, times do
    action()
    assert(live_bytes() < megabytes * 2 ^ 20, "too much memory after " .. i)
  end
end
]]

local function run(code)
  child.in_host(support.write(support.folder() .. "/script.lua", PRELUDE .. code))
end

describe("memory", function()
  local times = child.is_sanitized and 200 or 10000

  it("stays bounded while large images are discarded", function()
    run(("stays_under(32, %d, function() tq.image.new(512, 512) end)"):format(times))
  end)

  it("stays within a few times what a game holds", function()
    run [[
      local held = {}
      for i = 1, 100000 do held[i] = { i } end
      stays_under(96, 500, function() tq.image.new(512, 512) end)
      stays_under(96, 10000, function() tq.image.new(64, 64) end)
    ]]
  end)

  it("stays bounded while callbacks raise or re-enter", function()
    run [[
      local held = ("x"):rep(2 ^ 25) -- so that the collector is in no hurry
      local noise = tq.noise {}
      local raising = tq.source(function() error "no" end)
      local entering = tq.source(function(x, y) return noise:at(x, y) end)
      stays_under(200, 2000, function() assert(not pcall(raising.at, raising, 0, 0)) end)
      stays_under(200, 2000, function() entering:at(0, 0) end)
      return held
    ]]
  end)

  it("is all freed when a finalizer uses the module as the state closes", function()
    run [[
      local field = tq.field.new(64, 64)
      local function blur() field:blur(2) end
      KEPT = newproxy and newproxy(true) or setmetatable({}, { __gc = blur })
      getmetatable(KEPT).__gc = blur
      assert(not pcall(tq.source(error).at, tq.source(error), 0, 0))
      blur()
    ]]
  end)

  it("keeps an object whole when a finalizer brings it back", function()
    run [[
      local back
      do
        local held = { tq.noise {} + tq.source(tq.field.new(9, 9, 2)), tq.image.new(9, 9, "#f00") }
        held[3] = held[1]:at(1, 2)
        local function revive() back = held end
        local proxy = newproxy and newproxy(true) or setmetatable({}, { __gc = revive })
        getmetatable(proxy).__gc = revive
      end
      for _ = 1, 4 do collectgarbage() end
      assert(back[1]:at(1, 2) == back[3] and back[2]:get(8, 8) == 255)
    ]]
  end)

  it("keeps old objects working when the core is loaded again", function()
    run [[
      local field = tq.field.new(9, 9, 1):blur(1)
      package.loaded["tilequilt.core"] = nil
      require "tilequilt.core"
      collectgarbage()
      assert(field:blur(1):size() == 9)
    ]]
  end)
end)

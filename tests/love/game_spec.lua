local count_different = require "tests.love.compare"
local love = require "tests.love.support"
local support = require "tests.support"
local tq = require "tilequilt"

love.describe("the example game", function()
  local function check_start(home)
    local recipe = support.root .. "/examples/game/world.lua"
    local rendered = love.rendered({ recipe, "--area=-20,-15,40,30" }, 160, 160, 960, 640)
    local shot = assert(tq.image.load(home .. "/start.png"))
    local hero = shot:crop(464, 280, 32, 48)
    assert.is_true(count_different(hero, rendered:crop(464, 280, 32, 48)) > 20)
    rendered:paste(hero, 464, 280):paste(shot:crop(0, 0, 960, 26), 0, 0) -- and the help
    assert.are.equal(0, count_different(shot, rendered))
  end

  it("walks, stops at water, paints, saves and loads", function()
    check_start(love.play(love.driven(love.game()), "game"))
  end)

  it("runs from a .love file", function()
    check_start(love.play(love.pack(love.driven(love.game())), "start"))
  end)
end)

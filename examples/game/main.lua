-- Walk an endless world, paint its terrain, save and load. Run `make love`, then `love build/love`.
local tqlove = require "tilequilt.love"
local Hero = require "hero"

local BRUSHES = { "grass", "sand", "water", "rock" }
local HELP = "Arrows or WASD walk   Mouse paints %s (1-4)   Wheel zooms   F5 saves   F9 loads"

local world, view, nearby, hero
local brush, zoom, notice = BRUSHES[1], 1, ""

function love.load()
  world = assert(tqlove.load("world.lua"))
  view = tqlove.view(world, { thread = true })
  nearby = world:stream { radius = 1 } -- so that asking about the next cell never has to wait
  hero = Hero.new(world)
end

local function held(...)
  return love.keyboard.isDown(...) and 1 or 0
end

local function paint(x, y)
  local hero_x, hero_y = hero:cell()
  if x and (x ~= hero_x or y ~= hero_y) and world:region(x, y) ~= brush then
    world:set_region(x, y, brush)
  end
end

function love.update(seconds)
  hero:walk(held("right", "d") - held("left", "a"), held("down", "s") - held("up", "w"), seconds)
  if love.mouse.isDown(1) then
    paint(view:pick(love.mouse.getPosition()))
  end
  view:update(0.004)
  nearby:update(hero.x, hero.y, 0.001)
end

function love.draw()
  local graphics = love.graphics
  local width, height = graphics.getDimensions()
  local px, py = view:to_pixel(hero.x, hero.y)
  graphics.push()
  graphics.translate(math.floor(width / 2 - px * zoom), math.floor(height / 2 - py * zoom))
  graphics.scale(zoom)
  view:draw { hero }
  px, py = view:to_pixel(view:pick(love.mouse.getPosition()))
  graphics.circle("line", px, py, world.tile_size / 2)
  graphics.pop()

  graphics.setColor(0, 0, 0, 0.6)
  graphics.rectangle("fill", 0, 0, width, 26)
  graphics.setColor(1, 1, 1)
  graphics.print(HELP:format(brush), 8, 6)
  graphics.printf(
    notice ~= "" and notice or ("%d, %d"):format(hero:cell()),
    0,
    6,
    width - 8,
    "right"
  )
end

-- A saved game is the hero's position on one line, and then the world's edits.
local function save_game()
  local position = ("%.3f %.3f\n"):format(hero.x, hero.y)
  local ok, message = love.filesystem.write("saved.txt", position .. world:encode_edits())
  return ok and "Saved" or message
end

local function load_game()
  local x, y, edits = (love.filesystem.read("saved.txt") or ""):match("^([-.%d]+) ([-.%d]+)\n(.*)")
  if not (tonumber(x) and tonumber(y)) then
    return "There is no saved game"
  end
  local ok, message = world:decode_edits(edits)
  if not ok then
    return "Cannot load: " .. message
  end
  hero.x, hero.y = tonumber(x), tonumber(y)
  return "Loaded"
end

function love.keypressed(key)
  brush = BRUSHES[tonumber(key)] or brush
  notice = key == "f5" and save_game() or key == "f9" and load_game() or ""
  if key == "escape" then
    love.event.quit()
  end
end

function love.wheelmoved(_, turn)
  zoom = math.max(0.3, math.min(zoom * 1.1 ^ turn, 4))
end

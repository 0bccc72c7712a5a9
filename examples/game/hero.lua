-- The player: walks in cells, and is drawn among the trees as an actor.
local Hero = {}
Hero.__index = Hero

local SPEED = 7 -- cells a second
local LONGEST_STEP = 0.4 -- so that a slow frame cannot carry anyone across a river

local function nearest(value)
  return math.floor(value + 0.5)
end

-- Starts on the first ground east of the world's center that can be walked on.
function Hero.new(world)
  local x = 0
  while not world:is_passable(x, 0) do
    x = x + 1
  end
  return setmetatable({ world = world, x = x, y = 0, facing = 1, stride = 0 }, Hero)
end

function Hero:cell()
  return nearest(self.x), nearest(self.y)
end

-- Each axis is tried on its own, so that the hero slides along a shore.
function Hero:walk(dx, dy, seconds)
  if dx == 0 and dy == 0 then
    self.stride = 0
    return
  end
  local step = math.min(SPEED * seconds, LONGEST_STEP) / math.sqrt(dx * dx + dy * dy)
  if self.world:is_passable(nearest(self.x + dx * step), nearest(self.y)) then
    self.x = self.x + dx * step
  end
  if self.world:is_passable(nearest(self.x), nearest(self.y + dy * step)) then
    self.y = self.y + dy * step
  end
  self.facing, self.stride = dx ~= 0 and dx or self.facing, self.stride + 2 * step
end

function Hero:draw(px, py)
  local graphics, swing = love.graphics, 3 * math.sin(self.stride)
  graphics.translate(px, py)
  graphics.scale(self.facing, 1)
  graphics.setColor(0, 0, 0, 0.25)
  graphics.ellipse("fill", 0, 0, 10, 4)
  graphics.setColor(0.25, 0.17, 0.12)
  graphics.rectangle("fill", -5 + swing, -8, 4, 8)
  graphics.rectangle("fill", 1 - swing, -8, 4, 8)
  graphics.setColor(0.8, 0.22, 0.18)
  graphics.polygon("fill", -9, -6, -5, -22, 5, -22, 8, -6)
  graphics.setColor(0.96, 0.78, 0.62)
  graphics.circle("fill", 0, -25, 6)
  graphics.setColor(0.9, 0.75, 0.3)
  graphics.polygon("fill", -11, -27, 0, -37, 11, -27)
  graphics.setColor(0.15, 0.1, 0.1)
  graphics.circle("fill", 3, -24, 1)
end

return Hero

-- Exemplars that need no file.
local support = require "tests.support"
local tq = require "tilequilt"

local exemplars = {}

function exemplars.hills(side, seed)
  local noise = tq.noise { frequency = 0.03, octaves = 4, seed = seed }
  return (0.5 + 0.5 * noise):sample(0, 0, side, side)
end

-- No two values are alike, so each tells where it came from.
function exemplars.random(side)
  local random = support.random(side)
  return support.field(side, side, function()
    return random()
  end)
end

function exemplars.photo(side)
  local hills = exemplars.hills(side)
  return hills:gradient_map { "#203010", "#60a040", "#f0e0a0" }
end

return exemplars

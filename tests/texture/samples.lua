-- Seeded pictures for the texture specs.
local support = require "tests.support"
local tq = require "tilequilt"

local samples = {}

function samples.field(width, height, seed)
  local random = support.random(seed)
  return support.field(width, height, function()
    return random()
  end)
end

function samples.image(width, height, seed, opaque)
  local random = support.random(seed)
  return support.image(width, height, function()
    return random(0, 255), random(0, 255), random(0, 255), opaque and 255 or random(1, 255)
  end)
end

-- Like a photograph: cut out of something larger, and brighter toward one corner.
function samples.photo(width, height, material)
  local size = 2 * math.max(width, height)
  local ground = tq.material(material or "dirt", { size = size, tile_size = 48 })
  local light = (0.7 + 0.5 * tq.ramp(0, 0, width, height)):sample(0, 0, width, height)
  return ground:crop(0, 0, width, height):multiply(light)
end

function samples.row(...)
  local values = { ... }
  return support.field(#values, 1, function(x)
    return values[x + 1]
  end)
end

-- Every value, row by row.
function samples.values(raster)
  local width, height = raster:size()
  local values = {}
  for i = 0, width * height - 1 do
    for _, value in ipairs { raster:get(i % width, math.floor(i / width)) } do
      values[#values + 1] = value
    end
  end
  return values
end

return samples

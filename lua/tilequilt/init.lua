-- tilequilt: endless tile worlds from short recipes. This table is the whole public interface.
local shapes = require "tilequilt.source.shapes"

local tq = {
  version = "0.1.0",
  configure = require("tilequilt.settings").configure,

  image = require "tilequilt.raster.image",
  field = require "tilequilt.raster.field",
  grid = require "tilequilt.raster.grid",

  source = shapes.source,
  distance = shapes.distance,
  ramp = shapes.ramp,
  noise = require("tilequilt.source.noise").new,

  path = require "tilequilt.path",
  sprite = require("tilequilt.sprite.catalog").sprite,

  world = require("tilequilt.world").new,
  load = require("tilequilt.world.load").load,
  modifier = require("tilequilt.world.modifier").new,
}

local TOPICS = { "poisson", "heightmap", "measure", "texture", "terrain", "tileset", "map" }
for _, topic in ipairs(TOPICS) do
  if package.searchpath("tilequilt." .. topic, package.path) then
    tq[topic] = require("tilequilt." .. topic)
  end
end

return tq

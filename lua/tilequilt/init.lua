-- tilequilt: endless tile worlds from short recipes. This table is the whole public interface.
local shapes = require "tilequilt.source.shapes"

return {
  version = "0.1.0",
  configure = require("tilequilt.settings").configure,

  image = require "tilequilt.raster.image",
  field = require "tilequilt.raster.field",
  grid = require "tilequilt.raster.grid",

  source = shapes.source,
  distance = shapes.distance,
  ramp = shapes.ramp,
  noise = require("tilequilt.source.noise").new,
  terrain = require "tilequilt.terrain",

  texture = require "tilequilt.texture",
  heightmap = require "tilequilt.heightmap",
  poisson = require "tilequilt.poisson",
  measure = require "tilequilt.measure",
  path = require "tilequilt.path",
  sprite = require("tilequilt.sprite.catalog").sprite,

  tileset = require "tilequilt.tileset",
  map = require "tilequilt.map",
  world = require("tilequilt.world").new,
  load = require("tilequilt.world.load").load,
  modifier = require("tilequilt.world.modifier").new,
}

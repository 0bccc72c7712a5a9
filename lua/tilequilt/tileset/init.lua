-- Tile sets: every transition from one texture for each region, or an artist's own tiles.
require "tilequilt.tileset.flips"
require "tilequilt.tileset.inspect"
require "tilequilt.tileset.save"

return {
  new = require("tilequilt.tileset.generate").new,
  load = require("tilequilt.import.tileset").load,
  from_sheet = require("tilequilt.import.layouts").from_sheet,
  from_lookup = require("tilequilt.import.lookup").from_lookup,
}

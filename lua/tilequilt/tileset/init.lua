-- Tile sets: every transition from one texture for each region.
require "tilequilt.tileset.flips"
require "tilequilt.tileset.inspect"
require "tilequilt.tileset.save"

return { new = require("tilequilt.tileset.generate").new }

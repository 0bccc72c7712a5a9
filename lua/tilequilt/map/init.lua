-- Maps made by hand, and the policies that pick a map's tiles.
return {
  new = require("tilequilt.map.by_hand").new,
  load = require("tilequilt.import.level").load,
  from_rows = require("tilequilt.import.level").from_rows,
  solve = require("tilequilt.import.solve").solve,
  policy = require "tilequilt.map.policies",
}

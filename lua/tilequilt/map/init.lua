-- Maps made by hand, and the policies that pick a map's tiles.
return {
  new = require("tilequilt.map.by_hand").new,
  policy = require "tilequilt.map.policies",
}

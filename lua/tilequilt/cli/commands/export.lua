local options = require "tilequilt.util.options"
local recipe = require "tilequilt.cli.recipe"

---@type tq.Command
return {
  summary = "Write an area of a world as a map, with its tile sets beside it",
  inputs = "RECIPE",
  example = "tilequilt export world.lua -o world.tmx --area 0,0,96,64",
  options = options.join({
    {
      "output",
      "string",
      short = "o",
      placeholder = "FILE",
      help = "the map (default RECIPE.tmx)",
    },
  }, recipe.SCHEMA),
  run = function(inputs, given)
    local world, area = recipe.open(inputs[1], given)
    if not world then
      return nil, area
    end
    local map = world:area(area.x, area.y, area.width, area.height)
    return map:save(recipe.output(inputs[1], given, "tmx"))
  end,
}

local options = require "tilequilt.util.options"
local png = require "tilequilt.raster.png"
local recipe = require "tilequilt.cli.recipe"

---@type tq.Command
return {
  summary = "Draw an area of a world as a PNG",
  inputs = "RECIPE",
  example = "tilequilt render world.lua -o world.png --seed 7 --area 0,0,96,64",
  options = options.join({
    {
      "output",
      "string",
      short = "o",
      placeholder = "FILE",
      help = "the PNG (default RECIPE.png)",
    },
  }, recipe.SCHEMA),
  run = function(inputs, given)
    local output = recipe.output(inputs[1], given, "png")
    png.check_path(output)
    local world, area = recipe.open(inputs[1], given)
    if not world then
      return nil, area
    end
    return world:area(area.x, area.y, area.width, area.height):save(output)
  end,
}

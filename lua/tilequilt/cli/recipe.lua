-- What the commands that take a recipe share.
local loader = require "tilequilt.world.load"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"

local recipe = {}

local USUAL_SIDE = 64

-- stylua: ignore
recipe.SCHEMA = options.join(loader.SCHEMA, {
  { "area", "list", min = 4, max = 4, of = { type = "integer" }, placeholder = "X,Y,W,H",
    help = "the cells to cover (default all of a finite world, else 0,0,64,64)" },
})

---The output that was asked for, or else the recipe's name with an extension.
---@param path string of the recipe
---@param given table the command's options
---@param extension string
---@return string
function recipe.output(path, given, extension)
  return given.output
    or select(2, paths.extension(select(2, paths.split(path)))) .. "." .. extension
end

---@param path string
---@param given table the command's options
---@return tq.World? world
---@return tq.Rect|string area or a message
function recipe.open(path, given)
  local world, message = loader.load(path, { seed = given.seed })
  if not world then
    return nil, message
  elseif world.bounds and not given.area then
    return world, world.bounds
  end
  local area = given.area or { 0, 0, USUAL_SIDE, USUAL_SIDE }
  return world, { x = area[1], y = area[2], width = area[3], height = area[4] }
end

return recipe

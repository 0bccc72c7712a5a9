-- What the commands that take a recipe share.
local errors = require "tilequilt.util.errors"
local loader = require "tilequilt.world.load"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"
local scope = require "tilequilt.util.scope"

local recipe = {}

local USUAL_SIDE = 64

-- stylua: ignore
recipe.SCHEMA = options.join(loader.SCHEMA, {
  { "area", "list", min = 4, max = 4, of = { type = "integer" }, placeholder = "X,Y,W,H",
    help = "the cells to cover (default all of a finite world, else 0,0,64,64)" },
})

---The output that was asked for, or else the recipe's name with an ending.
---@param path string of the recipe
---@param given table the command's options
---@param ending string such as ".png"
---@return string
function recipe.output(path, given, ending)
  return given.output or select(2, paths.extension(select(2, paths.split(path)))) .. ending
end

---@param world tq.World
---@param given table the command's options
---@return tq.Rect
function recipe.area(world, given)
  if world.bounds and not given.area then
    return world.bounds
  end
  local area = given.area or { 0, 0, USUAL_SIDE, USUAL_SIDE }
  if area[3] < 1 or area[4] < 1 then
    errors.raise("--area takes X,Y,W,H, and the width and the height must be at least 1")
  end
  return { x = area[1], y = area[2], width = area[3], height = area[4] }
end

---A recipe is a program, and may write over what it has read, such as a cache of its own.
---@param path string
---@param seed integer|string|nil
---@return tq.World? world
---@return string? message
function recipe.open(path, seed)
  return scope.within({ protect = false }, loader.load, path, { seed = seed })
end

return recipe

-- Editing by steps: say how neighbors should differ, and get the values that come closest.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"

local poisson = {}

---@alias tq.Border "fixed"|"free"|"repeat"
local BORDER = { type = "string", choices = { "fixed", "free", "repeat" } }

local MASK = { "mask", "field", help = "only cells where this is above 0.5 may change" }

---@class tq.PoissonOptions
---@field guide tq.Field|tq.Image|nil
---@field dx tq.Field?
---@field dy tq.Field?
---@field mask tq.Field?
---@field edge tq.Border|tq.Border[]|nil
---@field decay number?

-- stylua: ignore
local SOLVE = {
  { "guide", "field|image", help = "a picture whose steps are the ones wanted" },
  { "dx", "field", help = "the step wanted from each cell to the one on its right" },
  { "dy", "field", help = "the step wanted from each cell to the one below" },
  MASK,
  { "edge", "string|list", default = "fixed", choices = BORDER.choices, of = BORDER,
    min = 2, max = 2, help = "for both axes, or for { across, down }" },
  { "decay", "number", min = 0.001, max = 65536,
    help = "the distance in cells over which a change dies out" },
}

-- stylua: ignore
local BLEND = {
  { "x", "integer", default = 0, min = -2 ^ 30, max = 2 ^ 30, help = "where the left side goes" },
  { "y", "integer", default = 0, min = -2 ^ 30, max = 2 ^ 30, help = "where the top goes" },
  MASK,
}

---The field or image whose steps between neighbors are nearest to those wanted, by least squares.
---Without `guide`, `dx` or `dy` they are 0, which gives the smoothest surface.
---@generic T: tq.Field|tq.Image
---@param start T gives the size and the cells that may not change
---@param given tq.PoissonOptions?
---@return T
function poisson.solve(start, given)
  options.value("field|image", start, "poisson.solve: the start")
  local settings = options.check(SOLVE, given, "poisson.solve")
  if settings.guide then
    options.value(class.of(start), settings.guide, 'poisson.solve: "guide"')
    options.forbid(given, { "dx", "dy" }, "poisson.solve", 'beside a "guide"')
  elseif class.of(start) == "image" then
    options.forbid(given, { "dx", "dy" }, "poisson.solve", 'on an image, which takes a "guide"')
  end
  local border, decay = settings.edge, settings.decay
  settings.border_x = type(border) == "table" and border[1] or border
  settings.border_y = type(border) == "table" and border[2] or border
  settings.screening = decay and 1 / (decay * decay) or 0
  return core.solve_poisson(start, settings)
end

---A copy of the target with a patch set into it, bent in color or height to leave no seam.
---@generic T: tq.Field|tq.Image
---@param target T
---@param patch T
---@param given { x: integer?, y: integer?, mask: tq.Field? }? the mask has the patch's size
---@return T
function poisson.blend(target, patch, given)
  options.value("field|image", target, "poisson.blend: the target")
  options.value(class.of(target), patch, "poisson.blend: the patch")
  local settings = options.check(BLEND, given, "poisson.blend")
  local x, y, mask = settings.x, settings.y, settings.mask
  local target_width, target_height = target:size()
  local patch_width, patch_height = patch:size()
  local mask_width, mask_height = (mask or patch):size()
  if mask_width ~= patch_width or mask_height ~= patch_height then
    local message = 'poisson.blend: "mask" is %dx%d, but must be %dx%d like the patch'
    errors.raise(message, mask_width, mask_height, patch_width, patch_height)
  end
  local left, top = math.max(x, 0), math.max(y, 0)
  local width = math.min(x + patch_width, target_width) - left
  local height = math.min(y + patch_height, target_height) - top
  if width < 1 or height < 1 then
    return target:copy()
  end
  local solved = poisson.solve(target:crop(left, top, width, height), {
    guide = patch:crop(left - x, top - y, width, height),
    mask = mask and mask:crop(left - x, top - y, width, height),
  })
  return target:copy():paste(solved, left, top)
end

return poisson

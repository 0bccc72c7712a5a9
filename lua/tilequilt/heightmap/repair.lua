-- Mends what measuring and saving did to a heightmap.
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"

local repair = {}

-- stylua: ignore
local TERRACES = {
  { "step", "number", default = 1 / 255, min = 1e-15, max = 1e15,
    help = "the height of one terrace; that of an 8-bit file unless given" },
}

---Spans the voids, which are the cells that hold NaN or an infinity, with a smooth surface.
---@param field tq.Field
---@return tq.Field
function repair.fill_voids(field)
  return core.fill_voids(field)
end

---Turns the terraces of rounded heights back into slopes. No cell moves by more than half a step.
---@param field tq.Field
---@param given { step: number? }?
---@return tq.Field
function repair.smooth_terraces(field, given)
  local step = options.check(TERRACES, given, "heightmap.smooth_terraces").step
  return core.smooth_terraces(field, step)
end

return repair

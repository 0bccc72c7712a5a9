-- Figures by which to compare heightmaps.
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"

local measure = {}

-- stylua: ignore
local STEPS = {
  { "tile_size", "integer", min = 2, max = 65536,
    help = "also measure across the seams of tiles of this size, the first at the origin" },
}

-- stylua: ignore
local CONTRAST = {
  { "levels", "integer", default = 8, min = 2, max = 65536,
    help = "how many equal levels 0..1 is cut into" },
}

---@class tq.Steps
---@field mean number
---@field largest number
---@field border number? the mean across the borders between tiles
---@field diagonal number? the mean across the two diagonals of each tile

---The differences in height between neighbors, across and down. Voids are left out.
---@param field tq.Field
---@param given { tile_size: integer? }?
---@return tq.Steps
function measure.steps(field, given)
  local size = options.check(STEPS, given, "measure.steps").tile_size
  local mean, largest, border, diagonal = core.measure_steps(field, size or 0)
  return { mean = mean, largest = largest, border = size and border, diagonal = size and diagonal }
end

---The percentage of cells that stay under water once the land has drained over its border.
---@param field tq.Field
---@return number
function measure.flood(field)
  return 100 * core.measure_flood(field)
end

---The contrast of the gray-level co-occurrence matrix: the mean squared difference in level between
---left and right neighbors. Voids are left out.
---@param field tq.Field
---@param given { levels: integer? }?
---@return number
function measure.contrast(field, given)
  return core.measure_contrast(field, options.check(CONTRAST, given, "measure.contrast").levels)
end

---How many cells hold NaN or an infinity.
---@param field tq.Field
---@return integer
function measure.voids(field)
  return core.count_voids(field)
end

return measure

-- Turns a selector, which may jump from one choice to another, into shares that change smoothly.
local field = require "tilequilt.raster.field"
local shapes = require "tilequilt.source.shapes"

-- The selector is read on a lattice, and a quadratic B-spline goes through what was read. That
-- spline is three steps wide, so the lattice is read in 3x3 interleaved sets of squares.
local SETS = 3

---@param step integer
---@param vertical boolean
---@return tq.Source[] bumps for each set: highest in the middle of its squares, and 0 at their sides
local function bumps_along(step, vertical)
  local period = SETS * step
  local bump = vertical and field.new(1, period) or field.new(period, 1)
  for i = 0, period - 1 do
    local t = math.abs(i / step - 1.5)
    local weight = t < 0.5 and 0.75 - t * t or 0.5 * (1.5 - t) * (1.5 - t)
    bump:set(vertical and 0 or i, vertical and i or 0, weight)
  end
  local source, bumps = shapes.source(bump, { edge = "repeat" }), {}
  for set = 1, SETS do
    bumps[set] = source:shift(vertical and 0 or set * step, vertical and set * step or 0)
  end
  return bumps
end

---@param selector tq.Source 1 for the first choice, 2 for the second, and 1.5 for half of each
---@param count integer
---@param transition number about how many cells a jump is spread over
---@return tq.Source[] shares which sum to 1
return function(selector, count, transition)
  local step = 2 * math.ceil(transition / 4)
  local across, down = bumps_along(step, false), bumps_along(step, true)
  local shares = {}
  for row = 1, SETS do
    for column = 1, SETS do
      local dx, dy = column * step, row * step
      local choice = selector:clamp(1, count):shift(-dx, -dy):snap(SETS * step):shift(dx, dy)
      local weight = across[column] * down[row]
      for i = 1, count do
        shares[i] = weight * (1 - (choice - i):abs()):max(0) + (shares[i] or 0)
      end
    end
  end
  return shares
end

-- What follows from the regions at a tile's points, before any pixel is painted.
local supply = require "tilequilt.tileset.supply"

local corners = {}

---@class tq.PaintedFit: tq.Fit
---@field layers integer[] the labels that occur, from the top one down
---@field counts table<integer, integer> how many points have each

---@param a integer
---@param b integer
---@return integer
local function common_multiple(a, b)
  local multiple = a
  while multiple % b ~= 0 do
    multiple = multiple + a
  end
  return multiple
end

---@param surface tq.Surface
---@return tq.Candidate[]
local function plain_candidates(surface)
  local total, rest, candidates = 0, 1, {}
  for _, weight in ipairs(surface.weights) do
    total = total + weight
  end
  for _, feature in ipairs(surface.features) do
    rest = math.max(rest - feature.chance, 0)
  end
  for i, weight in ipairs(surface.weights) do
    candidates[i] = { variant = i, weight = rest * weight / total, flips = 0 }
  end
  for _, feature in ipairs(surface.features) do
    local variant = #candidates + 1
    candidates[variant] =
      { variant = variant, weight = feature.chance, feature = feature.name, flips = 0 }
  end
  return candidates
end

---@param shape tq.Shape
---@param labels integer[]
---@param order integer[] all labels, from the top one down
---@param border_period integer
---@param settings tq.PainterOptions
---@return tq.PaintedFit
function corners.fit(shape, labels, order, border_period, settings)
  local surfaces, counts, layers = settings.surfaces, {}, {}
  for _, label in ipairs(labels) do
    counts[label] = (counts[label] or 0) + 1
  end
  for _, label in ipairs(order) do
    layers[#layers + 1] = counts[label] and label or nil
  end
  local period, shuffled = layers[2] and border_period or 1, false
  local variants = settings.masks and layers[2] and settings.masks:count(labels) or 1
  for _, label in ipairs(layers) do
    local surface = surfaces[label]
    if surface then
      period = common_multiple(period, surface.period)
      shuffled = shuffled or surface.layout == "shuffled"
      variants = math.max(variants, #surface.weights)
    end
  end
  local candidates = not layers[2] and layers[1] > 0 and plain_candidates(surfaces[layers[1]]) or {}
  for i = 1, layers[2] and variants or 0 do
    candidates[i] = { variant = i, weight = 1 / variants, flips = 0 }
  end
  local fit = supply.new_fit(shape, labels, candidates, period, shuffled)
  fit.layers, fit.counts = layers, counts
  return fit
end

---The score that a layer of a square tile gains in the interior. Weights alone would cut a lone
---corner bluntly, leave opposite corners touching in a point, and widen a road at its bends.
---@param fit tq.PaintedFit
---@param position integer of the layer, from the top
---@return number
function corners.swell(fit, position)
  local labels, label = fit.labels, fit.layers[position]
  local count = fit.counts[label]
  if #labels ~= 4 or count > 2 then
    return 0
  end
  local falling, rising = labels[1] == labels[4], labels[2] == labels[3]
  if count == 1 then
    local squeezed = fit.layers[3] and (falling or rising)
    return squeezed and 0 or label == 0 and 0.2 or 0.1
  elseif fit.counts[0] then
    -- Roads that only touch at a corner do not join.
    return label == 0 and (falling or rising) and 0.6 or 0
  end
  return (falling or rising) and (position == 1 or fit.layers[3]) and 0.9 or 0
end

---Whether a surface's cells in a tile join others to their left or right, and none above or below.
---@param fit tq.PaintedFit
---@param label integer
---@return boolean
function corners.run_across(fit, label)
  local across, down, steps = false, false, fit.shape.steps
  for i, own in ipairs(fit.labels) do
    for j, other in ipairs(own == label and fit.labels or {}) do
      local dx, dy = math.abs(steps[i][1] - steps[j][1]), math.abs(steps[i][2] - steps[j][2])
      across = across or other > 0 and dx == 1 and dy == 0
      down = down or other > 0 and dx == 0 and dy == 1
    end
  end
  return across and not down
end

return corners

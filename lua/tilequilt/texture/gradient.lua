-- The steps of making a picture tile that work on the differences between neighbors.
local channels = require "tilequilt.texture.channels"
local poisson = require "tilequilt.poisson"
local shapes = require "tilequilt.source.shapes"

local gradient = {}

local RIGHT, DOWN = { { 0, -1, 1 } }, { { 0 }, { -1 }, { 1 } }

---@param values tq.Field
---@param edge tq.Edge? "repeat" unless given
---@return tq.Field dx the step to the right
---@return tq.Field dy the step down
local function steps_of(values, edge)
  local settings = { edge = edge }
  return values:convolve(RIGHT, settings), values:convolve(DOWN, settings)
end

---@param fields tq.Field[] a picture's channels
---@param edge tq.Edge
---@return tq.Field across the size of the step in brightness to the right
---@return tq.Field down
function gradient.step_sizes(fields, edge)
  local function sizes(steps)
    return shapes.source(steps, { filter = "nearest" }):abs():sample(0, 0, steps:size())
  end
  local dx, dy = steps_of(channels.gray(fields), edge)
  return sizes(dx), sizes(dy)
end

---Bends the values as little as it takes to close the steps across the wrap edges.
---@param values tq.Field
---@param axes tq.Axes
---@return tq.Field
function gradient.close(values, axes)
  local width, height = values:size()
  local dx, dy = steps_of(values)
  if axes.horizontal then
    dx:fill(width - 1, 0, 1, height, 0)
  end
  if axes.vertical then
    dy:fill(0, height - 1, width, 1, 0)
  end
  return poisson.solve(values, { dx = dx, dy = dy, edge = "repeat" })
end

---Joins two fields under a hard mask, and bends both so that no step shows along its outline.
---@param below tq.Field
---@param top tq.Field
---@param mask tq.Field
---@return tq.Field
function gradient.join(below, top, mask)
  local function steps(step, halfway)
    return below:convolve(step):blend(top:convolve(step), mask:convolve(halfway))
  end
  local dx, dy = steps(RIGHT, { { 0, 0.5, 0.5 } }), steps(DOWN, { { 0 }, { 0.5 }, { 0.5 } })
  return poisson.solve(below:blend(top, mask), { dx = dx, dy = dy, edge = "repeat" })
end

return gradient

-- Filled shapes with smooth edges, for sprites. Pixel (0, 0) is the square from (0, 0) to (1, 1).
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"

---@class tq.Image
local Image = core.types.image

---Lays a polygon over this image, in place.
---@param corners number[] x and y of each corner in turn
---@param color tq.Color
---@return tq.Image self
function Image:draw_polygon(corners, color)
  local rgba = options.value("color", color, "draw_polygon: the color")
  return core.draw_polygon(self, rgba[1], rgba[2], rgba[3], rgba[4], corners)
end

---Lays an ellipse over this image, in place.
---@param x number of its center
---@param y number
---@param x_radius number
---@param y_radius number
---@param color tq.Color
---@return tq.Image self
function Image:draw_ellipse(x, y, x_radius, y_radius, color)
  local rgba = options.value("color", color, "draw_ellipse: the color")
  return core.draw_ellipse(self, rgba[1], rgba[2], rgba[3], rgba[4], x, y, x_radius, y_radius)
end

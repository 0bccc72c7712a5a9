-- Grids: finite arrays of 32-bit integers, such as regions and tile numbers.
local core = require "tilequilt.core"

---@class tq.Grid
---@field size fun(self: tq.Grid): integer, integer The width and height.
---@field get fun(self: tq.Grid, x: integer, y: integer): integer Reads a cell.
---@field set fun(self: tq.Grid, x: integer, y: integer, value: integer): tq.Grid Writes a cell.
---@field fill fun(self: tq.Grid, x: integer, y: integer, width: integer, height: integer, value: integer): tq.Grid Writes a rectangle, clipped to the grid.
---@field crop fun(self: tq.Grid, x: integer, y: integer, width: integer, height: integer): tq.Grid A copy of a rectangle.
---@field copy fun(self: tq.Grid): tq.Grid A copy that can be changed on its own.
---@field paste fun(self: tq.Grid, other: tq.Grid, x: integer, y: integer): tq.Grid Writes another grid's cells over these.
---@field bytes fun(self: tq.Grid): string The cells, row by row, as little-endian 32-bit integers.

local grid = {}

---A new grid, filled with a value or with 0.
---@param width integer
---@param height integer
---@param value integer?
---@return tq.Grid
function grid.new(width, height, value)
  return core.new_raster("grid", width, height, value)
end

return grid

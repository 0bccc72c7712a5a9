-- Where the cells and tiles of each kind of grid lie, in pixels.
local class = require "tilequilt.util.class"
local errors = require "tilequilt.util.errors"

---@alias tq.GridName "square"|"isometric"|"hex_pointy"|"hex_flat"|"triangle"
---@alias tq.Area { x: integer, y: integer, width: integer, height: integer }

---Tiles are painted flat, and isometric ones projected afterward.
---@class tq.Lattice
---@field grid tq.GridName
---@field tile_size integer
---@field tile_width integer of a finished tile
---@field tile_height integer
---@field step_x integer from one cell to the next, before any projection
---@field step_y integer
---@field stagger "rows"|"columns"|nil which odd lines of cells are shifted by half a step
---@field cap integer? how far a hexagon's tip stands out
---@field centered boolean whether a cell lies at a tile's center and not at its corner
local Lattice = class.new "lattice"

local lattice = {}

-- stylua: ignore
lattice.SCHEMA = {
  { "tile_size", "integer", default = 32, min = 2, max = 512,
    help = "pixels from one cell to the next" },
  { "grid", "string", default = "square", help = "the shape of the tiles",
    choices = { "square", "isometric", "hex_pointy", "hex_flat", "triangle" } },
}

---The rise of a slanted edge, changed by a pixel if need be so that the edge passes through no
---pixel's center. Every pixel then belongs to one tile, even when tiles are flipped.
---@param run integer
---@param rise number
---@return integer
local function untied_rise(run, rise)
  rise = math.max(math.floor(rise + 0.5), 1)
  local a, b = run, rise
  while a % 2 == 0 and b % 2 == 0 do
    a, b = a / 2, b / 2
  end
  return a % 2 == b % 2 and rise + 1 or rise
end

---@param grid tq.GridName
---@param size integer
---@param centered boolean? hexagons always are
---@return tq.Lattice
function lattice.new(grid, size, centered)
  local self =
    setmetatable({ grid = grid, tile_size = size, centered = centered or false }, Lattice)
  self.tile_width, self.tile_height, self.step_x, self.step_y = size, size, size, size
  if grid ~= "square" and size % 2 == 1 then
    errors.raise('"tile_size" must be even on the grid "%s", got %d', grid, size)
  elseif grid == "isometric" then
    self.tile_width = 2 * size
  elseif grid == "triangle" then
    self.step_y = untied_rise(size / 2, size * math.sqrt(3) / 2)
    self.tile_height, self.stagger, self.centered = self.step_y, "rows", false
  elseif grid ~= "square" then
    self.cap, self.centered = untied_rise(size / 2, size / math.sqrt(12)), true
    if grid == "hex_pointy" then
      self.stagger, self.step_y, self.tile_height = "rows", 3 * self.cap, 4 * self.cap
    else
      self.stagger, self.step_x, self.tile_width = "columns", 3 * self.cap, 4 * self.cap
    end
  end
  return self
end

---The cell that lies a step from (x, y). On a staggered grid the step is in axial coordinates.
---@param x integer
---@param y integer
---@param step integer[]
---@return integer x
---@return integer y
function Lattice:walk(x, y, step)
  local dx, dy = step[1], step[2]
  if self.stagger == "rows" then
    dx = dx + math.floor((dy + y % 2) / 2)
  elseif self.stagger == "columns" then
    dy = dy + math.floor((dx + x % 2) / 2)
  end
  return x + dx, y + dy
end

---How far the cell (x, y) lies from the unshifted cell (left, top), before any projection.
---@param x number
---@param y number
---@param left integer
---@param top integer
---@return number dx
---@return number dy
function Lattice:offset(x, y, left, top)
  local dx, dy = (x - left) * self.step_x, (y - top) * self.step_y
  if self.stagger == "rows" then
    dx = dx + math.floor(y + 0.5) % 2 * self.step_x / 2
  elseif self.stagger == "columns" then
    dy = dy + math.floor(x + 0.5) % 2 * self.step_y / 2
  end
  return dx, dy
end

---The top left of a tile's box in the picture of an area.
---@param area tq.Area
---@param x number
---@param y number
---@return number px
---@return number py
function Lattice:tile_origin(area, x, y)
  local dx, dy = self:offset(x, y, area.x, area.y)
  if self.grid == "isometric" then
    return dx - dy + (area.height - 1) * self.tile_size, (dx + dy) / 2
  end
  return dx, dy
end

---Where a cell, or a point between cells, lies in the picture of an area.
---@param area tq.Area
---@param x number
---@param y number
---@return number px
---@return number py
function Lattice:to_pixel(area, x, y)
  local px, py = self:tile_origin(area, x, y)
  local on_axis = self.centered or self.grid ~= "square"
  return px + (on_axis and self.tile_width / 2 or 0),
    py + (self.centered and self.tile_height / 2 or 0)
end

---The reverse of `to_pixel`, with staggered lines taken as halfway between their two positions.
---@param area tq.Area
---@param px number
---@param py number
---@return number dx from the area's first cell
---@return number dy
function Lattice:unproject(area, px, py)
  local left, top = self:to_pixel({ x = 0, y = 0, height = area.height }, 0, 0)
  px, py = px - left, py - top
  if self.grid == "isometric" then
    px, py = py + px / 2, py - px / 2
  end
  -- Triangles reach farther right, and must stay within one cell of the area.
  local lag = self.cap and 0.25 or 0.5
  return px / self.step_x - (self.stagger == "rows" and lag or 0),
    py / self.step_y - (self.stagger == "columns" and lag or 0)
end

---The cell nearest to a point of the picture of an area.
---@param area tq.Area
---@param px number
---@param py number
---@return integer x
---@return integer y
function Lattice:to_cell(area, px, py)
  local dx, dy = self:unproject(area, px, py)
  if not self.stagger then
    return area.x + math.floor(dx + 0.5), area.y + math.floor(dy + 0.5)
  end
  -- Distances are those of a regular grid, which whole pixels only come close to.
  local aspect = self.step_x / self.step_y
  local stretch = (self.stagger == "rows" and 0.75 or 4 / 3) * aspect * aspect
  local best_x, best_y, least = 0, 0, math.huge
  for y = area.y + math.floor(dy), area.y + math.floor(dy) + 1 do
    for x = area.x + math.floor(dx), area.x + math.floor(dx) + 1 do
      local cx, cy = self:to_pixel(area, x, y)
      local distance = (cx - px) * (cx - px) + (cy - py) * (cy - py) * stretch
      if distance < least then
        best_x, best_y, least = x, y, distance
      end
    end
  end
  return best_x, best_y
end

---The size of the picture of an area.
---@param area tq.Area
---@return integer width
---@return integer height
function Lattice:picture_size(area)
  local size, half = self.tile_size, math.floor(self.tile_size / 2)
  if self.grid == "isometric" then
    return (area.width + area.height) * size, (area.width + area.height) * half
  end
  local width = (area.width - 1) * self.step_x + self.tile_width
  local height = (area.height - 1) * self.step_y + self.tile_height
  if self.grid == "triangle" then
    return width + size, height
  end
  return width + (self.stagger == "rows" and half or 0),
    height + (self.stagger == "columns" and half or 0)
end

return lattice

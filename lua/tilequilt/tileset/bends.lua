-- Keeps a road from swelling at its bends, and so on the stairs of cells that make a diagonal.
--
-- A layer negates the label of each cell at which a way turns. The tiles around such a cell cut the
-- corner straight, and the cell counts for less, which draws the road's edge nearer to it.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"

-- A narrower way keeps its width by winding from cell to cell.
local WIDE_ROAD = 0.6

-- How near the edge comes to the center of a cell, at most. Walkers stay on the road.
local NEAREST = 0.1

---@class tq.Bends
---@field private _strengths table<integer, number> by negated label
---@field private _weights tq.Field[] by diagonal
local Bends = class.new "bends"

local bends = {}

---@param reach number how far an edge lies from its cell, toward the next
---@return number score that it takes to push it there, against 1
local function score_for(reach)
  return reach / (1 - reach)
end

---@param settings tq.PainterOptions
---@return tq.Bends? bends nil if no surface needs them
function bends.new(settings)
  local strengths = {}
  for label, surface in ipairs(settings.surfaces) do
    -- Single tiles must fit wherever their corners do.
    local may_differ = surface.overlay and surface.layout ~= "single" and not surface.directional
    if may_differ and surface.width >= WIDE_ROAD then
      -- Stairs are two diagonals of cells, and reach out from both.
      local reach = math.max((surface.width * math.sqrt(2) - 1) / 2, NEAREST)
      strengths[-label] = score_for(reach) / score_for(surface.width / 2)
    end
  end
  local is_square = settings.match == "corner" and not settings.lattice.stagger
  return is_square
      and next(strengths)
      and setmetatable({ _strengths = strengths, _weights = {} }, Bends)
    or nil
end

---@param cells integer[] labels, which are negative at bends
---@return integer[] labels
---@return integer[]? bent the same as `cells` for the surfaces that care; nil if none does
function Bends:read(cells)
  local labels, bent, any = {}, {}, false
  for i, cell in ipairs(cells) do
    labels[i] = math.abs(cell)
    bent[i], any = self._strengths[cell] and cell or labels[i], any or self._strengths[cell]
  end
  return labels, any and bent or nil
end

-- The two ways to halve a square: between its first and last point, and between the other two.
local HALVES = { { { 1, 2, 4 }, { 1, 4, 3 } }, { { 1, 2, 3 }, { 2, 4, 3 } } }

---Weights that are linear on each half of the tile, so that borders are straight.
---@private
---@param shape tq.Shape
---@param diagonal 1|2
---@return tq.Field
function Bends:_halved(shape, diagonal)
  if not self._weights[diagonal] then
    local points, faces = shape.points, {}
    for i, half in ipairs(HALVES[diagonal]) do
      faces[i] = { points[half[1]], points[half[2]], points[half[3]] }
    end
    self._weights[diagonal] = core.tile_weights {
      width = shape.width,
      height = shape.height,
      points = points,
      outline = shape.outline,
      faces = faces,
    }
  end
  return self._weights[diagonal]
end

---Changes the job of a tile that has a bend at a corner.
---@param job table
---@param tile tq.PaintedTile
function Bends:apply(job, tile)
  local filled = {}
  job.strengths = {}
  for point, cell in ipairs(tile.bent) do
    job.strengths[point], filled[point] = self._strengths[cell] or 1, cell ~= 0
  end
  local first_alike, second_alike = filled[1] == filled[4], filled[2] == filled[3]
  if first_alike ~= second_alike then -- one corner differs from the other three
    job.weights, job.swells = self:_halved(tile.shape, first_alike and 1 or 2), {}
  end
end

return bends

-- The shapes of tiles, and the points of each that say what it shows.
local core = require "tilequilt.core"

---@class tq.Shape
---@field name string
---@field width integer before any projection
---@field height integer
---@field shift integer how far right of the tile's box it is drawn
---@field outline number[][] clockwise
---@field points number[][] in reading order, in pixels
---@field steps integer[][]? if the points are cells: the step to each from the tile's own cell
---@field faces number[][][] polygons of { x, y, point } between the points
---@field clipped boolean whether the outline leaves part of the box empty
---@field weights tq.Field? see `shapes.weights`

---What decides a tile: its own cell, its corners, the middles of its edges, both of those and its
---center, or its own cell and all around it.
---@alias tq.Match "cell"|"corner"|"edge"|"mixed"|"neighbors"

local shapes = {}

local SQUARE_OUTLINE = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } }
local HEX_OUTLINE = { { 0.5, 0 }, { 1, 0.25 }, { 1, 0.75 }, { 0.5, 1 }, { 0, 0.75 }, { 0, 0.25 } }
local FLAT_OUTLINE = { { 0.25, 0 }, { 0.75, 0 }, { 1, 0.5 }, { 0.75, 1 }, { 0.25, 1 }, { 0, 0.5 } }
local CELL = { points = { { 0.5, 0.5 } }, steps = { { 0, 0 } } }

-- Points are in fractions of the box, and a face lists its points clockwise.
-- stylua: ignore
local SQUARE = {
  cell = CELL,
  corner = {
    points = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } },
    steps = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } },
    faces = { { 1, 2, 4, 3 } },
  },
  edge = { points = { { 0.5, 0 }, { 0, 0.5 }, { 1, 0.5 }, { 0.5, 1 } } },
  mixed = {
    points = { { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 0, 0.5 }, { 0.5, 0.5 }, { 1, 0.5 },
      { 0, 1 }, { 0.5, 1 }, { 1, 1 } },
  },
  neighbors = {
    points = { { -0.5, -0.5 }, { 0.5, -0.5 }, { 1.5, -0.5 }, { -0.5, 0.5 }, { 0.5, 0.5 },
      { 1.5, 0.5 }, { -0.5, 1.5 }, { 0.5, 1.5 }, { 1.5, 1.5 } },
    steps = { { -1, -1 }, { 0, -1 }, { 1, -1 }, { -1, 0 }, { 0, 0 }, { 1, 0 },
      { -1, 1 }, { 0, 1 }, { 1, 1 } },
    faces = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 }, { 4, 5, 8, 7 }, { 5, 6, 9, 8 } },
  },
}

-- stylua: ignore
local HEX = {
  cell = CELL,
  corner = {
    points = { { 0.5, 0 }, { 0, 0.25 }, { 1, 0.25 }, { 0, 0.75 }, { 1, 0.75 }, { 0.5, 1 } },
    faces = { { 1, 3, 5, 6, 4, 2 } },
  },
  neighbors = {
    points = { { 0, -0.25 }, { 1, -0.25 }, { -0.5, 0.5 }, { 0.5, 0.5 }, { 1.5, 0.5 },
      { 0, 1.25 }, { 1, 1.25 } },
    steps = { { 0, -1 }, { 1, -1 }, { -1, 0 }, { 0, 0 }, { 1, 0 }, { -1, 1 }, { 0, 1 } },
    faces = { { 4, 1, 2 }, { 4, 2, 5 }, { 4, 5, 7 }, { 4, 7, 6 }, { 4, 6, 3 }, { 4, 3, 1 } },
  },
}

-- stylua: ignore
local TRIANGLES = {
  { name = "up", outline = { { 0.5, 0 }, { 1, 1 }, { 0, 1 } }, faces = { { 1, 3, 2 } },
    points = { { 0.5, 0 }, { 0, 1 }, { 1, 1 } }, steps = { { 0, 0 }, { -1, 1 }, { 0, 1 } } },
  { name = "down", outline = { { 0, 0 }, { 1, 0 }, { 0.5, 1 } }, faces = { { 1, 2, 3 } },
    points = { { 0, 0 }, { 1, 0 }, { 0.5, 1 } }, steps = { { 0, 0 }, { 1, 0 }, { 0, 1 } } },
}

---A flat hexagon is a pointy one with x and y exchanged.
---@param model table
---@return table
local function transposed(model)
  local order, position_of = {}, {}
  for i in ipairs(model.points) do
    order[i] = i
  end
  table.sort(order, function(a, b)
    a, b = model.points[a], model.points[b]
    return a[1] < b[1] or a[1] == b[1] and a[2] < b[2]
  end)
  local result = { points = {}, steps = model.steps and {}, faces = model.faces and {} }
  for i, old in ipairs(order) do
    result.points[i], position_of[old] = { model.points[old][2], model.points[old][1] }, i
    if model.steps then
      result.steps[i] = { model.steps[old][2], model.steps[old][1] }
    end
  end
  for i, face in ipairs(model.faces or {}) do
    result.faces[i] = {}
    for corner, old in ipairs(face) do
      result.faces[i][#face + 1 - corner] = position_of[old]
    end
  end
  return result
end

---@param lattice tq.Lattice
---@param model table
---@param outline number[][]
---@return tq.Shape
local function build(lattice, model, outline)
  local width = lattice.stagger and lattice.tile_width or lattice.tile_size
  local height = lattice.tile_height
  local function scaled(list)
    local result = {}
    for i, point in ipairs(list) do
      result[i] = { point[1] * width, point[2] * height, #model.points == 1 and 1 or i }
    end
    return result
  end
  local points, faces = scaled(model.points), { scaled(outline) }
  for i, face in ipairs(model.faces or {}) do
    faces[i] = {}
    for corner, point in ipairs(face) do
      faces[i][corner] = points[point]
    end
  end
  return {
    name = model.name or "",
    width = width,
    height = height,
    shift = model.name == "down" and width / 2 or 0,
    outline = scaled(outline),
    points = points,
    steps = model.steps,
    faces = faces,
    clipped = lattice.stagger ~= nil,
  }
end

---The shapes that together cover a grid: two for triangles, else one.
---@param lattice tq.Lattice
---@param match tq.Match
---@return tq.Shape[]? shapes nil if the grid has no such tiles
function shapes.of(lattice, match)
  if lattice.grid == "triangle" then
    local up, down = TRIANGLES[1], TRIANGLES[2]
    return match == "corner"
        and { build(lattice, up, up.outline), build(lattice, down, down.outline) }
      or nil
  end
  local model = (lattice.cap and HEX or SQUARE)[match]
  if model and lattice.grid == "hex_flat" then
    return { build(lattice, transposed(model), FLAT_OUTLINE) }
  end
  return model and { build(lattice, model, lattice.cap and HEX_OUTLINE or SQUARE_OUTLINE) }
end

---The planes that painting needs: each point's weight, the interior, and the coverage.
---@param shape tq.Shape
---@return tq.Field
function shapes.weights(shape)
  shape.weights = shape.weights or core.tile_weights(shape)
  return shape.weights
end

return shapes

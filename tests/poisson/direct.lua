-- The least-squares problem of tq.poisson.solve, written out as a matrix and solved by Gaussian
-- elimination in doubles.
local support = require "tests.support"

local function eliminate(matrix, sums)
  for i = 1, #matrix do
    for j = i + 1, #matrix do
      local pivot_row, row = matrix[i], matrix[j]
      if row[i] then
        local factor = row[i] / pivot_row[i]
        for k, entry in pairs(pivot_row) do
          row[k] = k > i and (row[k] or 0) - factor * entry or nil
        end
        sums[j] = sums[j] - factor * sums[i]
      end
    end
  end
  for i = #matrix, 1, -1 do
    for k, entry in pairs(matrix[i]) do
      sums[i] = sums[i] - (k > i and entry * sums[k] or 0)
    end
    sums[i] = sums[i] / matrix[i][i]
  end
  return sums
end

return function(start, given)
  local width, height = start:size()
  local border = given.edge
  -- A trace of screening picks the solution that keeps the mean.
  local screening = given.decay and given.decay ^ -2 or 1e-10
  local function index(x, y)
    return width < height and y * width + x + 1 or x * height + y + 1
  end
  local function is_fixed(x, y)
    return border[1] == "fixed" and (x == 0 or x == width - 1)
      or border[2] == "fixed" and (y == 0 or y == height - 1)
      or given.mask and given.mask:get(x, y) <= 0.5
  end
  local matrix, sums = {}, {}
  local function tie(x, y, other_x, other_y, step)
    local i, j = index(x, y), index(other_x, other_y)
    if not is_fixed(x, y) and i ~= j then
      matrix[i][i], matrix[i][j] = matrix[i][i] + 1, (matrix[i][j] or 0) - 1
      sums[i] = sums[i] - step
    end
  end
  local function each_cell(action)
    for i = 0, width * height - 1 do
      action(i % width, math.floor(i / width))
    end
  end
  each_cell(function(x, y)
    local i, weight = index(x, y), is_fixed(x, y) and 1 or screening
    matrix[i], sums[i] = { [i] = weight }, weight * start:get(x, y)
  end)
  each_cell(function(x, y)
    if x < width - 1 or border[1] == "repeat" then
      tie(x, y, (x + 1) % width, y, given.dx:get(x, y))
      tie((x + 1) % width, y, x, y, -given.dx:get(x, y))
    end
    if y < height - 1 or border[2] == "repeat" then
      tie(x, y, x, (y + 1) % height, given.dy:get(x, y))
      tie(x, (y + 1) % height, x, y, -given.dy:get(x, y))
    end
  end)
  local values = eliminate(matrix, sums)
  return support.field(width, height, function(x, y)
    return values[index(x, y)]
  end)
end

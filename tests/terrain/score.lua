-- How well terrain hides its grid, and how like its exemplar it is.
local CURVATURE = { { 0, 1, 0 }, { 1, -4, 1 }, { 0, 1, 0 } }

-- Curvature, folded over the period of the tiles. The mean is 1.
local function fold(field, size)
  local curvature, side = field:convolve(CURVATURE), field:size()
  local folded, total = {}, 0
  for y = size, side - size - 1 do
    for x = size, side - size - 1 do
      local at, value = y % size * size + x % size, math.abs(curvature:get(x, y))
      folded[at], total = (folded[at] or 0) + value, total + value
    end
  end
  return function(x, y)
    return folded[y % size * size + x % size] * size * size / total
  end
end

-- The mean step and curvature where the ground is not dead flat.
local function relief(field)
  local curvature, width, height = field:convolve(CURVATURE), field:size()
  local steps, curves, count = 0, 0, 0
  for y = 2, height - 3, 3 do
    for x = 2, width - 3 do
      local own = field:get(x, y)
      local step = math.abs(own - field:get(x - 1, y)) + math.abs(own - field:get(x, y - 1))
      if
        step > 0
        or own ~= field:get(x + 2, y + 2)
        or own ~= field:get(x - 2, y + 2)
        or own ~= field:get(x + 2, y - 2)
        or own ~= field:get(x - 2, y - 2)
      then
        steps, curves, count = steps + step, curves + math.abs(curvature:get(x, y)), count + 1
      end
    end
  end
  return steps / count, curves / count
end

-- `line`, `diagonal` and `spot` are the factors by which the worst row or column, diagonal and 3x3
-- spot of a tile stray from the mean. `slope` and `roughness` are the terrain's over the exemplar's.
return function(exemplar, field, size)
  local folded, score = fold(field, size), { line = 1, diagonal = 1, spot = 1 }
  local function note(key, count, value_at)
    local mean = 0
    for i = 0, count - 1 do
      mean = mean + value_at(i) / count
    end
    score[key] = math.max(score[key], mean, 1 / mean)
  end
  for k = 0, size - 1 do
    for key, ways in pairs { line = { { 1, 0 }, { 0, 1 } }, diagonal = { { 1, 1 }, { 1, -1 } } } do
      for _, way in ipairs(ways) do
        note(key, size, function(i)
          return folded(way[1] == 0 and k or i, way[1] * k + way[2] * i)
        end)
      end
    end
    for x = 0, size - 1 do
      note("spot", 9, function(i)
        return folded(x + i % 3, k + math.floor(i / 3))
      end)
    end
  end
  local slope, roughness = relief(field)
  local own_slope, own_roughness = relief(exemplar)
  score.slope, score.roughness = slope / own_slope, roughness / own_roughness
  return score
end

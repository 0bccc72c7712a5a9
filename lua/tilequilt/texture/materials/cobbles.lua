-- A paved street: staggered rows of rounded stones, each of its own size and shade.
local function paint_stone(kit, canvas, spot, half_width, half_height)
  local round, tilt = 0.75 * half_height, kit:uniform(-0.4, 0.4)
  local function slab(dx, dy, inset, steps)
    local x, y, radius = math.max(half_width - round, 0), half_height - round, round - inset
    kit:stroke(canvas, spot, {
      { dx - x, dy - y - tilt, radius },
      { dx + x, dy - y + tilt, radius },
      { dx + x, dy + y + tilt, radius },
      { dx - x, dy + y - tilt, radius },
    }, kit:tone(steps))
  end
  local shade = kit:uniform(-0.7, 0.9)
  slab(0, 0, 0, shade - 1.3)
  slab(-0.2, -0.5, 0.45, shade + 1.3)
  slab(0, 0, 0.85, shade)
end

local function paint(kit)
  local canvas = kit:bands(kit:noise(9, 9), { -4.4, 0.5, -3.8 })
  local rows = 2 * math.max(math.floor(kit.size / (16 * kit.dot) + 0.5), 1)
  local columns = math.max(math.floor(kit.size / (10 * kit.dot) + 0.5), 1)
  local width, height, gap = kit.size / columns, kit.size / rows, 0.3 + 0.15 * kit.dot
  for row = 0, rows - 1 do
    local joints = {}
    for column = 1, columns do
      joints[column] = (column + row / 2 + kit:uniform(-0.24, 0.24)) * width
    end
    joints[0] = joints[columns] - kit.size
    for column = 1, columns do
      local left, right = joints[column - 1], joints[column]
      local spot = { x = (left + right) / 2, y = (row + 0.5 + kit:uniform(-0.05, 0.05)) * height }
      local half_width, half_height =
        (right - left) / 2 - gap, math.max(height / 2 - gap, 1.2 * kit.dot)
      paint_stone(kit, canvas, spot, half_width / kit.dot, half_height / kit.dot)
    end
  end
  return canvas:shade(kit:noise(2, 2, { seed = 1 }), 0.06)
end

return { color = "#aaa396", paint = paint }

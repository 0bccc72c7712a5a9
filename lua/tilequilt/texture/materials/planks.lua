-- A wooden deck: boards that run from left to right, with grain, joints and nails.
local function paint(kit)
  local size = kit.size
  local canvas = kit:bands(kit:noise(26, 2.5, { octaves = 2 }), { -0.55, 0.36, 0, 0.66, 0.45 })
  local rows = math.max(math.floor(size / (8 * kit.dot) + 0.5), 1)
  local boards = math.max(math.floor(size / (44 * kit.dot) + 0.5), 1)
  local line = math.max(math.floor(kit.dot + 0.3), 1)

  local start = 0
  for row = 0, rows - 1 do
    local top = math.floor(row * size / rows)
    local height = math.floor((row + 1) * size / rows) - top
    local strip = canvas:crop(0, top, size, height)
    for board = 0, boards - 1 do
      local left = math.floor(board * size / boards)
      local width = math.floor((board + 1) * size / boards) - left
      local wood = strip:crop(left, 0, width, height):multiply(kit:uniform(0.92, 1.07))
      local function edge(x, y, across, down, steps)
        local tone = kit:tone(steps)
        wood:fill(x, y, across, down, tone[1], tone[2], tone[3], tone[4])
      end
      edge(0, 0, width, line, 1.3)
      edge(0, height - line, width, line, -4)
      edge(width - line, 0, line, height, -3.2)
      for _, x in ipairs { 2 * line, width - 3 * line - 1 } do
        wood:draw_stroke({ { x, math.floor((height - 1) / 2), 0.6 * kit.dot } }, kit:tone(-3.4))
      end
      strip:paste(wood, left, 0)
    end
    start = start + math.floor(kit:uniform(0.3, 0.6) * size / boards)
    canvas:paste(strip:shift(start, 0), 0, top)
  end
  return canvas
end

return { color = "#b98552", paint = paint }

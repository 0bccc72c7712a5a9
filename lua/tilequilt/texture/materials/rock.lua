-- Bedrock: slabs of uneven height, cracks between them, and chips.
local function paint(kit)
  local function slabs(cell)
    return kit:noise(19, 13, { type = "cellular", cell = cell, warp = 0.05 })
  end
  local height, inside = slabs "value", slabs "edge"
  local grain = kit:noise(7, 3, { octaves = 2, seed = 1 })
  local canvas = kit:bands(height:blend(grain, 0.3), { -0.5, 0.35, -0.15, 0.5, 0.2, 0.65, 0.6 })

  local open = kit:noise(14, 14, { seed = 2 }):levels { from = { 0.15, 0.45 } }
  local cracks = inside:levels({ from = { 0.05 + 0.05 / kit.dot, 0.04 } }):multiply(open)
  local step = math.max(math.floor(kit.dot + 0.5), 1)
  canvas = canvas:blend(kit:tone(-1.1), cracks:shift(0, -step))
  canvas = canvas:blend(kit:tone(1.7), cracks:shift(0, step))
  canvas = canvas:blend(kit:tone(-3.1), cracks)

  for _, spot in ipairs(kit:spots(8)) do
    local fleck = { { 0, 0, 0.5 }, { kit:uniform(0, 1.5), 0, 0.4 } }
    kit:stroke(canvas, spot, fleck, kit:tone(kit:uniform(0, 1) < 0.5 and -1 or 1.1))
  end
  for _, spot in ipairs(kit:spots(36)) do
    kit:pebble(canvas, spot, kit:uniform(1.2, 2), 0.8)
  end
  return canvas
end

return { color = "#94918f", paint = paint }

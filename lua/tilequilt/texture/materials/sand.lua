-- A beach: ripples left by the wind, grains and the odd pebble.
local function paint(kit)
  local drifts = kit:noise(34, 16, { octaves = 2 }):blend(kit:noise(2, 2, { seed = 1 }), 0.15)
  local canvas = kit:bands(drifts, { -0.18, 0.4, 0, 0.6, 0.5 })

  for _, spot in ipairs(kit:spots(13)) do
    local long, bend = kit:uniform(1.8, 3), kit:uniform(1, 1.6)
    local ripple = {
      { -2 * long, 0.6, 0.2 },
      { -long, -bend + 0.4, 0.55 },
      { 0, 0, 0.65 },
      { long, bend - 0.4, 0.55 },
      { 2 * long, -0.6, 0.2 },
    }
    kit:stroke(canvas, { x = spot.x, y = spot.y - kit.dot }, ripple, kit:tone(2.8))
    kit:stroke(canvas, spot, ripple, kit:tone(-1.05))
  end

  for _, spot in ipairs(kit:spots(6)) do
    kit:stroke(canvas, spot, { { 0, 0, 0.5 } }, kit:tone(kit:uniform(0, 1) < 0.6 and -1 or 3))
  end
  for _, spot in ipairs(kit:spots(52)) do
    kit:pebble(canvas, spot, kit:uniform(1, 1.5), kit:uniform(1, 4))
  end
  return canvas
end

return { color = "#e9d196", paint = paint }

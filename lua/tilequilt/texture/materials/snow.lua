-- Fresh snow: low drifts with blue shadows, and glints.
local function paint(kit)
  local drifts = kit:noise(32, 20, { octaves = 2, gain = 0.3 })
  local light = drifts:relief { height_scale = 7 * kit.dot, light = { -0.4, -1 } }
  local canvas = kit:bands(light, { -0.55, 0.1, -0.28, 0.3, 0 })
  -- A lighter tone would be a beige blotch on any snow but the whitest.
  canvas = canvas:blend(canvas:add { 15, 9, 2 }, light:threshold(0.7))

  for _, spot in ipairs(kit:spots(20)) do
    local long = kit:uniform(2, 4)
    local lip = { { -long, 0, 0.3 }, { -long / 3, 1, 0.6 }, { long / 3, 1, 0.6 }, { long, 0, 0.3 } }
    kit:stroke(canvas, { x = spot.x, y = spot.y - kit.dot }, lip, kit:tone(6))
    kit:stroke(canvas, spot, lip, kit:tone(-0.9))
  end
  for _, spot in ipairs(kit:spots(8)) do
    kit:stroke(canvas, spot, { { 0, 0, 0.5 } }, kit:tone(kit:uniform(0, 1) < 0.3 and -0.7 or 10))
  end
  return canvas
end

return { color = "#e4eefa", paint = paint }

-- A paved street: rounded stones, each of its own shade, in dark joints.
local function paint(kit)
  local function stones(cell)
    return kit:noise(8.5, 7.5, { type = "cellular", cell = cell, jitter = 0.7 })
  end
  local shades = { kit:tone(-0.7), kit:tone(0), kit:tone(0.4), kit:tone(1.1) }
  local canvas = stones("value"):gradient_map(shades)

  -- Blurring a stone's outline rounds its corners.
  local domes = stones("edge"):levels({ from = { 0.04, 0.2 } }):blur(0.7 * kit.dot)
  canvas = canvas:shade(domes:relief { depth = 1.6 * kit.dot, light = { -0.5, -1 } }, 0.3)
  return canvas:blend(kit:tone(-3.2), domes:levels { from = { 0.58, 0.38 } })
end

return { color = "#a9a295", paint = paint }

-- Open water: a net of light over darker depths, and small wave crests.
local function paint(kit)
  local canvas = kit:bands(kit:noise(30, 12, { octaves = 2 }), { -0.25, 0.42, 0 })

  local net = kit:noise(17, 11, { type = "cellular", cell = "edge", warp = 0.1, seed = 1 })
  local lines = net:blur(0.9 * kit.dot):levels { from = { 0.18, 0.13 } }
  local glow = kit:noise(22, 16, { seed = 2 }):levels { from = { 0.3, 0.7 }, to = { 0.45, 1 } }
  lines = lines:multiply(glow)
  canvas = canvas:blend(kit:tone(-0.6), lines:shift(0, math.ceil(2 * kit.dot)):multiply(0.7))
  canvas = canvas:blend(kit:tone(0.9), lines)

  for _, spot in ipairs(kit:spots(14)) do
    local long = kit:uniform(1.6, 2.4)
    local crest =
      { { -2 * long, 0, 0.4 }, { -long, -1, 0.55 }, { long, 0.3, 0.55 }, { 2 * long, -0.7, 0.4 } }
    kit:stroke(canvas, spot, crest, kit:tone(kit:uniform(0, 1) < 0.15 and 4 or 1.6))
  end
  return canvas
end

return { color = "#3f9bd0", paint = paint }

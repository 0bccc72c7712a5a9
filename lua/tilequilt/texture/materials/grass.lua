-- A meadow: patches of green, short blades, tufts and a few flowers.
local PETALS = { "#fff8e8", "#ffe066", "#fff8e8", "#f7b6d2" }

local function paint(kit)
  local patches = kit:noise(30, 24, { octaves = 2 }):blend(kit:noise(2.5, 5, { seed = 1 }), 0.3)
  local canvas = kit:bands(patches, { -0.3, 0.41, 0, 0.59, 0.3 })

  for _, spot in ipairs(kit:spots(5)) do
    local tone = kit:uniform(0, 1) < 0.5 and -0.95 or 1.05
    kit:stroke(
      canvas,
      spot,
      { { 0, 0, 0.55 }, { kit:uniform(-0.6, 0.6), -2, 0.4 } },
      kit:tone(tone)
    )
  end

  for _, spot in ipairs(kit:spots(13.5)) do
    local tall = kit:uniform(3, 5)
    for side = -1, 1 do
      local x, top = side * 2, side == 0 and -tall or -tall * kit:uniform(0.5, 0.8)
      local blade = { { x, 0, 0.7 }, { x + side * 0.3, top / 2, 0.6 }, { x * 1.6, top, 0.35 } }
      kit:stroke(canvas, { x = spot.x - 1, y = spot.y }, blade, kit:tone(1.5))
      kit:stroke(canvas, spot, blade, kit:tone(-2.2))
    end
  end

  for _, spot in ipairs(kit:spots(56)) do
    local petal = PETALS[math.floor(kit:uniform(1, #PETALS + 1))]
    kit:stroke(canvas, spot, { { 0, 1, 1.3 }, { 0, 3, 0.5 } }, kit:tone(-2))
    kit:stroke(canvas, spot, { { -1, 0, 0.75 }, { 1, 0, 0.75 } }, petal)
    kit:stroke(canvas, spot, { { 0, -1, 0.75 }, { 0, 1, 0.75 } }, petal)
    kit:stroke(canvas, spot, { { 0, 0, 0.55 } }, "#f2a530")
  end
  return canvas
end

return { color = "#79b552", paint = paint }

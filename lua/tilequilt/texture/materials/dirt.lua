-- Trodden earth: damp and dry patches, clods and pebbles.
local function paint(kit)
  local patches = kit:noise(20, 15, { octaves = 2 }):blend(kit:noise(3.5, 2.5, { seed = 1 }), 0.3)
  local canvas = kit:bands(patches, { -0.4, 0.4, 0, 0.6, 0.4 })

  for _, spot in ipairs(kit:spots(6)) do
    local clod = { { 0, 0, 0.55 }, { kit:uniform(0, 2.2), 0, 0.45 } }
    kit:stroke(canvas, spot, clod, kit:tone(-1.3))
    if kit:uniform(0, 1) < 0.5 then
      kit:stroke(canvas, { x = spot.x, y = spot.y - kit.dot }, clod, kit:tone(1))
    end
  end
  for _, spot in ipairs(kit:spots(15)) do
    kit:pebble(canvas, spot, kit:uniform(1, 1.9), kit:uniform(0.3, 1.5))
  end
  return canvas
end

return { color = "#ad8052", paint = paint }

-- Ready-made scatter. The light comes from the upper left, and a plant stands at y = -0.5.
local canvas = require "tilequilt.sprite.canvas"

local shade, SHADOW = canvas.shade, canvas.SHADOW
local BARK = "#6b4a32"

local plants = {}

-- Clumps of leaves as x, y and radius, in units of the crown's radius, from the back to the front.
local CLUMPS = {
  { 0, -0.5, 0.52 },
  { -0.5, -0.22, 0.48 },
  { 0.5, -0.2, 0.48 },
  { -0.52, 0.3, 0.46 },
  { 0.52, 0.32, 0.46 },
  { 0, 0.48, 0.48 },
  { -0.08, -0.04, 0.54 },
}

---@param c tq.Canvas
---@param leaves integer[]
---@param y number
---@param radius number
local function crown(c, leaves, y, radius)
  local clumps = {}
  for i, clump in ipairs(CLUMPS) do
    clumps[i] = {
      x = (clump[1] + c:vary(-0.07, 0.07)) * radius,
      y = y + (clump[2] + c:vary(-0.07, 0.07)) * radius,
      r = clump[3] * c:vary(0.9, 1.1) * radius,
      light = -0.12 * clump[1] - 0.2 * clump[2],
    }
  end
  for _, clump in ipairs(clumps) do
    c:ellipse(shade(leaves, -0.62), clump.x, clump.y, clump.r + 0.035)
  end
  for _, clump in ipairs(clumps) do
    local x, top, r, light = clump.x, clump.y, clump.r, clump.light
    c:ellipse(shade(leaves, light - 0.26), x, top, r)
    c:ellipse(shade(leaves, light - 0.02), x - 0.1 * r, top - 0.15 * r, 0.8 * r)
    for _ = 1, 3 do
      local dx, dy = c:vary(-0.55, 0.1) * r, c:vary(-0.6, -0.1) * r
      c:ellipse(shade(leaves, light + 0.14), x + dx, top + dy, 0.24 * r, 0.17 * r)
    end
  end
end

---@param c tq.Canvas
---@param top number
---@param half number of its width
local function trunk(c, top, half)
  c:polygon(shade(BARK, -0.35), {
    { -half, top },
    { half, top },
    { half, -0.55 },
    { half * 1.7, -0.42 },
    { -half * 1.7, -0.42 },
    { -half, -0.55 },
  })
  c:box(BARK, -half * 0.7, top, half * 0.1, -0.46)
end

---@param c tq.Canvas
function plants.tree(c)
  c:open(2, 2.3)
  local radius = c:vary(0.6, 0.78)
  c:ellipse(SHADOW, 0.17, -0.46, radius * 0.98, radius * 0.46)
  trunk(c, -1, 0.1)
  crown(
    c,
    c:main_color { "#4f9a3c", "#5ca43e", "#448f42", "#68a83a", "#4a943a", "#58a04a" },
    -0.66 - radius,
    radius
  )
end

---@param c tq.Canvas
function plants.bush(c)
  c:open(1.2, 1.2)
  local radius = c:vary(0.26, 0.36)
  c:ellipse(SHADOW, 0.07, -0.38, radius * 1.15, radius * 0.5)
  crown(c, c:main_color { "#5ca845", "#4c9c4c", "#72ae42" }, -0.33 - radius * 0.8, radius)
  for _ = 1, c.variant % 3 == 0 and 5 or 0 do
    c:ellipse("#e2544a", c:vary(-0.7, 0.7) * radius, -0.33 - c:vary(0.3, 1.3) * radius, 0.035)
  end
end

---@param c tq.Canvas
---@param snow boolean
local function conifer(c, snow)
  c:open(1.6, 2.6)
  local needles, size = c:main_color { "#2f7a52", "#2a6f50", "#39824f" }, c:vary(0.8, 1.08)
  c:ellipse(SHADOW, 0.16, -0.46, 0.56 * size, 0.25 * size)
  trunk(c, -0.9, 0.07)
  for tier = 0, 3 do
    local half, base = (0.58 - 0.115 * tier) * size, -0.72 - 0.33 * tier * size
    local function bough(fill, grow, right, drop)
      local w, tip = half * drop + grow, base - 0.72 * size - 2 * grow
      local y = base - 0.72 * size * (1 - drop) + grow
      c:polygon(fill, {
        { 0, tip },
        { w * right, y },
        { w * 0.55 * right, y - 0.02 },
        { w * 0.36 * right, y + 0.1 },
        { 0, y + 0.04 },
        { -w * 0.36, y + 0.1 },
        { -w * 0.55, y - 0.02 },
        { -w, y },
      })
    end
    bough(shade(needles, -0.6), 0.035, 1, 1)
    bough(shade(needles, tier * 0.04 - 0.24), 0, 1, 1)
    bough(shade(needles, tier * 0.05), 0, 0.15, 1)
    if snow then
      bough("#c6d8ea", 0, 1, 0.74)
      bough("#f6fafd", 0, 0.15, 0.74)
    end
  end
end

---@param c tq.Canvas
function plants.pine(c)
  conifer(c, false)
end

---@param c tq.Canvas
function plants.snowy_pine(c)
  conifer(c, true)
end

-- The tips of a palm's fronds, from the back to the front.
local FRONDS = {
  { -0.3, -0.5 },
  { 0.35, -0.48 },
  { -0.72, -0.12 },
  { 0.74, -0.1 },
  { -0.55, 0.36 },
  { 0.58, 0.38 },
  { 0.04, 0.5 },
}

---@param c tq.Canvas
function plants.palm(c)
  c:open(2.2, 2.5)
  local leaves, x, y =
    c:main_color { "#4ba040", "#3f9548" }, c:vary(-0.25, 0.25), c:vary(-1.85, -1.5)
  c:ellipse(SHADOW, x + 0.2, -0.44, 0.55, 0.2)
  for i = 0, 9 do
    local t = i / 9
    c:ellipse(
      shade("#9a7448", i % 2 * -0.22),
      x * t * t,
      -0.5 + (y + 0.5) * t,
      0.1 - 0.03 * t,
      0.11
    )
  end
  for i, tip in ipairs(FRONDS) do
    local dx, dy = tip[1] + c:vary(-0.06, 0.06), tip[2] + c:vary(-0.06, 0.06)
    local mx, my = x + dx * 0.55, y + dy * 0.55 - 0.14
    c:polygon(shade(leaves, -0.45), {
      { x, y },
      { mx - dy * 0.24, my + dx * 0.24 },
      { x + dx, y + dy },
      { mx + dy * 0.24, my - dx * 0.24 },
    })
    c:polygon(shade(leaves, i * 0.025 - dx * 0.15), {
      { x, y },
      { mx - dy * 0.14, my + dx * 0.14 - 0.02 },
      { x + dx * 0.95, y + dy * 0.95 },
      { mx + dy * 0.16, my - dx * 0.16 - 0.02 },
    })
  end
end

---@param c tq.Canvas
function plants.cactus(c)
  c:open(1.2, 1.6)
  local skin, top = c:main_color { "#4f9658", "#5b9e52" }, c:vary(-1.4, -1.05)
  local left, right = c:vary(-0.85, -0.65), c:vary(-0.9, -0.65)
  c:ellipse(SHADOW, 0.14, -0.44, 0.32, 0.12)
  for _, pass in ipairs { { -0.55, 0.03 }, { -0.08, 0 }, { 0.16, -0.045 } } do
    local fill, grow = shade(skin, pass[1]), pass[2]
    local function limb(x, from, to, half)
      c:box(fill, x - half - math.max(grow, -0.02), to, x + half + grow, from + grow)
      c:ellipse(fill, x + math.min(grow, 0) / 3, to, half + grow)
    end
    c:box(fill, -0.25, left - 0.12 - grow, 0, left + grow)
    c:box(fill, 0, right - 0.12 - grow, 0.25, right + grow)
    limb(-0.25, left, left - 0.28, 0.07)
    limb(0.25, right, right - 0.22, 0.07)
    limb(0, -0.44, top, 0.1)
  end
end

---@param c tq.Canvas
function plants.rock(c)
  c:open(1.4, 1.2)
  local stone = c:main_color { "#93979c", "#9a968e", "#878e96" }
  local function boulder(x, y, r)
    local left, peak, right = c:vary(0.55, 0.85) * r, c:vary(1, 1.3) * r, c:vary(0.5, 0.9) * r
    local function body(fill, g)
      c:polygon(fill, {
        { x - r - g, y },
        { x - 0.8 * r - g, y - left - g },
        { x - 0.15 * r, y - peak - g },
        { x + 0.65 * r + g, y - right - 0.2 * r - g },
        { x + r + g, y - 0.1 * r },
        { x + 0.5 * r, y + 0.3 * r + g },
        { x - 0.5 * r, y + 0.3 * r + g },
      })
    end
    c:ellipse(SHADOW, x + 0.25 * r, y + 0.1 * r, 1.15 * r, 0.5 * r)
    body(shade(stone, -0.58), 0.03)
    body(shade(stone, -0.24), 0)
    c:polygon(stone, {
      { x - r, y },
      { x - 0.8 * r, y - left },
      { x + 0.1 * r, y - 0.45 * r },
      { x - 0.1 * r, y + 0.28 * r },
      { x - 0.5 * r, y + 0.3 * r },
    })
    c:polygon(shade(stone, 0.3), {
      { x - 0.8 * r, y - left },
      { x - 0.15 * r, y - peak },
      { x + 0.65 * r, y - right - 0.2 * r },
      { x + 0.1 * r, y - 0.45 * r },
    })
  end
  boulder(-0.05, -0.45, c:vary(0.22, 0.4))
  if c.variant % 2 == 0 then
    boulder(0.33, -0.27, c:vary(0.1, 0.17))
  end
end

---@param c tq.Canvas
function plants.flowers(c)
  c:open(1, 1)
  local petals = c:main_color { "#fdf6e3", "#f7d64a", "#f08fb0", "#fdf6e3", "#a9b8f5", "#ee6a55" }
  for i = 1, 5 do
    local x, y = c:vary(-0.34, 0.34), -0.85 + i * 0.11
    c:box("#3f7f38", x - 0.015, y, x + 0.015, y + 0.15)
    c:ellipse(petals, x, y, 0.07, 0.06)
    c:ellipse("#e8a52e", x, y, 0.025)
  end
end

---@param c tq.Canvas
function plants.reeds(c)
  c:open(1, 1.3)
  local blades = c:main_color { "#5f9444", "#78a048" }
  for i = 1, 7 do
    local x, top = (i - 4) * 0.06, c:vary(-1.15, -0.75)
    local tip = x * 2 + c:vary(-0.04, 0.04)
    c:polygon(
      shade(blades, c:vary(-0.35, 0.1)),
      { { x - 0.035, -0.4 }, { tip, top }, { x + 0.035, -0.4 } }
    )
    if i % 3 == 0 then
      c:ellipse(BARK, tip, top + 0.06, 0.035, 0.1)
    end
  end
end

return plants

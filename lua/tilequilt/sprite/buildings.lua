-- Ready-made buildings, at any footprint. The light comes from the upper left.
local canvas = require "tilequilt.sprite.canvas"

local shade, SHADOW = canvas.shade, canvas.SHADOW
local TIMBER, STONE, INSIDE = "#5d4030", "#a9a6a0", "#2b2733"
local ROOFS = { "#c4553d", "#b8683a", "#5d7a9c", "#cf6a48", "#c9a050", "#9c4a44" }

local buildings = {}

---The middle of the column that the door is in.
---@param c tq.Canvas
---@return number
local function door_x(c)
  return math.floor(c.width / 2) + 0.5 - c.width / 2
end

---@param c tq.Canvas
---@param x number
---@param height number
local function door(c, x, height)
  if c.door ~= "south" then
    return
  end
  for _, pass in ipairs { { shade(TIMBER, -0.4), 0.2 }, { "#94643a", 0.15 } } do
    c:box(pass[1], x - pass[2], 0.2 - height, x + pass[2], -0.03)
    c:ellipse(pass[1], x, 0.2 - height, pass[2])
  end
  c:box("#f0c860", x + 0.06, -0.3, x + 0.1, -0.26)
  c:box("#c9c4b8", x - 0.24, -0.07, x + 0.24, 0)
end

---@param c tq.Canvas
---@param x number
---@param y number
local function window(c, x, y)
  c:box(TIMBER, x - 0.17, y - 0.16, x + 0.17, y + 0.16)
  c:box("#7fb6d6", x - 0.13, y - 0.12, x + 0.13, y + 0.12)
  c:box("#cfeaf5", x - 0.13, y - 0.12, x, y)
  c:box(TIMBER, x - 0.015, y - 0.12, x + 0.015, y + 0.12)
end

---Rows of stones or shingles between two edges, which may slant.
---@param c tq.Canvas
---@param base tq.Color
---@param top number
---@param bottom number
---@param top_half number
---@param bottom_half number
local function courses(c, base, top, bottom, top_half, bottom_half)
  local rows = math.max(math.floor((bottom - top) / 0.19 + 0.5), 1)
  local step = (bottom - top) / rows
  c:polygon(
    shade(base, -0.28),
    { { -top_half, top }, { top_half, top }, { bottom_half, bottom }, { -bottom_half, bottom } }
  )
  for row = 0, rows - 1 do
    local half, y = top_half + (bottom_half - top_half) * (row + 0.3) / rows, top + row * step
    for piece = -math.ceil(half * 4), math.ceil(half * 4) do
      local x = (piece + row % 2 / 2) / 4
      local left, right = math.max(x, -half), math.min(x + 0.22, half)
      if right - left > 0.04 then
        c:box(
          shade(base, c:vary(-0.06, 0.06) + 0.06 - 0.12 * row / rows),
          left,
          y,
          right,
          y + step - 0.035
        )
      end
    end
  end
end

---@param c tq.Canvas
---@param half number of the walls' width
---@param top number
local function cast_shadow(c, half, top)
  c:polygon(SHADOW, {
    { 0, 0 },
    { half + 0.1, 0 },
    { half + 0.36, -0.22 },
    { half + 0.36, top + 0.3 },
    { half, top },
    { 0, top },
  })
end

---@param c tq.Canvas
---@param half number
---@param top number
---@param eaves number
local function hipped_roof(c, half, top, eaves)
  local tiles, ridge = c:main_color(ROOFS), top + (eaves - top) * 0.3
  local ridge_half, edge = math.max(half - (eaves - top) * 0.36, 0.08), 0.035
  c:box(shade(tiles, -0.62), -half - edge, top - edge, half + edge, eaves + edge)
  c:box(shade(tiles, 0.08), -half, top, half, ridge)
  c:polygon(
    shade(tiles, 0.22),
    { { -half, top }, { -ridge_half, ridge }, { -ridge_half, eaves }, { -half, eaves } }
  )
  c:polygon(
    shade(tiles, -0.34),
    { { half, top }, { ridge_half, ridge }, { ridge_half, eaves }, { half, eaves } }
  )
  c:box(shade(tiles, -0.2), -ridge_half, ridge, ridge_half, eaves)
  courses(c, tiles, ridge, eaves, ridge_half, half)
  c:box(shade(tiles, 0.38), -ridge_half, ridge - 0.04, ridge_half, ridge + 0.03)
  local x = (c.variant % 2 * 2 - 1) * ridge_half * 0.75
  c:box(shade(STONE, -0.55), x - 0.14, ridge - 0.43, x + 0.14, ridge + 0.1)
  c:box(STONE, x - 0.1, ridge - 0.4, x + 0.1, ridge + 0.06)
  c:box(INSIDE, x - 0.07, ridge - 0.37, x + 0.07, ridge - 0.29)
end

---@param c tq.Canvas
function buildings.house(c)
  c:open(c.width + 0.7, c.height + 0.6)
  local half, wall = c.width / 2 - 0.12, c.height > 1 and 0.92 or 0.66
  cast_shadow(c, half, -c.height)
  c:box(shade(TIMBER, -0.4), -half - 0.035, -wall, half + 0.035, 0)
  c:box(({ "#f1e4c6", "#ead6b0", "#f4ecdc" })[c.variant % 3 + 1], -half, -wall, half, -0.03)
  courses(c, STONE, -0.2, -0.03, half, half)
  for column = 0, c.width do
    local x = math.min(math.max(column - c.width / 2, 0.035 - half), half - 0.035)
    c:box(TIMBER, x - 0.035, -wall, x + 0.035, -0.2)
    x = column + 0.5 - c.width / 2
    if column < c.width and (x ~= door_x(c) or c.door ~= "south") then
      window(c, x, -wall * 0.55)
    end
  end
  door(c, door_x(c), wall - 0.2)
  c:box(SHADOW, -half, -wall, half, 0.14 - wall)
  hipped_roof(c, half + 0.13, -c.height - 0.2, -wall)
end

---@param c tq.Canvas
function buildings.tower(c)
  local half, wall = c.width / 2 - 0.14, c.height * 0.5 + 1.1
  local tiles, peak = c:main_color { "#4f6f9c", "#b04c3c" }, -wall - math.min(half * 1.7, 1.6)
  c:open(c.width + 0.7, 0.45 - peak)
  cast_shadow(c, half, -c.height)
  c:box(shade(STONE, -0.6), -half - 0.035, -wall, half + 0.035, 0)
  courses(c, STONE, -wall, -0.03, half, half)
  c:box(SHADOW, half * 0.55, -wall, half, -0.03)
  c:box(SHADOW, -half, -wall, half, 0.16 - wall)
  c:box(INSIDE, -0.08, 0.42 - wall, 0.08, 0.75 - wall)
  c:ellipse(INSIDE, 0, 0.42 - wall, 0.08)
  door(c, door_x(c) * 0.6, 0.72)
  c:box(TIMBER, -0.02, peak - 0.42, 0.02, peak + 0.1)
  c:polygon("#e8c040", { { 0.02, peak - 0.42 }, { 0.34, peak - 0.32 }, { 0.02, peak - 0.2 } })
  c:polygon(
    shade(tiles, -0.62),
    { { 0, peak - 0.06 }, { half + 0.2, 0.035 - wall }, { -half - 0.2, 0.035 - wall } }
  )
  courses(c, tiles, peak, -wall, 0, half + 0.14)
  c:polygon(SHADOW, { { 0, peak }, { half + 0.14, -wall }, { half * 0.4, -wall } })
end

---@param c tq.Canvas
function buildings.ruin(c)
  c:open(c.width + 0.4, c.height + 0.8)
  local stone, half = c:main_color { "#a3a49a", "#9c9a96" }, c.width / 2 - 0.1
  c:box("#6f705c50", -half, 0.2 - c.height, half, -0.1)
  local columns, rows = c.width * 3 - 1, c.height * 3 - 1
  for row = 0, rows - 1 do
    for column = 0, columns - 1 do
      local is_wall = row == 0 or row == rows - 1 or column == 0 or column == columns - 1
      local x, y = -half + 2 * half * column / columns, 0.45 - c.height + row / 3
      local rise = c:vary(-0.2, row == 0 and 0.85 or 0.45)
      if is_wall and rise > 0 then
        local right = x + 2 * half / columns
        c:box(SHADOW, x, y - 0.2, right + 0.12, y + 0.06)
        c:box(shade(stone, -0.55), x - 0.03, y - rise - 0.3, right + 0.03, y + 0.03)
        c:box(shade(stone, c:vary(-0.28, -0.14)), x, y - rise, right, y)
        c:box(shade(stone, c:vary(0.05, 0.25)), x, y - rise - 0.27, right, y - rise)
      end
    end
  end
end

---@param c tq.Canvas
function buildings.well(c)
  c:open(c.width + 0.4, c.height + 0.6)
  local r, y, tiles = math.min(c.width, c.height) * 0.38, -c.height * 0.42, c:main_color(ROOFS)
  c:ellipse(SHADOW, 0.1, y + 0.1, r + 0.08, r * 0.7)
  c:ellipse(shade(STONE, -0.55), 0, y + 0.02, r + 0.035, r * 0.85)
  c:ellipse(shade(STONE, -0.2), 0, y + 0.06, r, r * 0.66)
  c:ellipse(shade(STONE, 0.2), 0, y - 0.08, r, r * 0.62)
  c:ellipse("#28506e", 0, y - 0.08, r * 0.66, r * 0.38)
  c:box(TIMBER, -r, y - 0.7, 0.07 - r, y)
  c:box(TIMBER, r - 0.07, y - 0.7, r, y)
  c:box(shade(tiles, -0.62), -r - 0.13, y - 0.98, r + 0.13, y - 0.54)
  courses(c, tiles, y - 0.95, y - 0.57, r + 0.1, r + 0.1)
end

---@param c tq.Canvas
function buildings.field(c)
  c:open(c.width, c.height + 0.2)
  local crop, half = c:main_color { "#e2bd4e", "#6fb048", "#d9b040" }, c.width / 2 - 0.08
  c:box("#6a4a30", -half, 0.08 - c.height, half, -0.08)
  c:box("#8a6440", 0.05 - half, 0.13 - c.height, half - 0.05, -0.13)
  for row = 1, c.height * 3 - 1 do
    local y = row / 3 + 0.1 - c.height
    c:box("#6a4a30", 0.12 - half, y - 0.03, half - 0.12, y + 0.04)
    for plant = 1, c.width * 6 - 3 do
      local x = (plant + 1) / 6 - c.width / 2 + c:vary(-0.02, 0.02)
      c:ellipse(shade(crop, -0.3), x, y - 0.07, 0.075, 0.11)
      c:ellipse(shade(crop, c:vary(-0.05, 0.2)), x - 0.01, y - 0.12, 0.06, c:vary(0.08, 0.11))
    end
  end
  for post = 0, c.width * 2 do
    local x = post / 2 / c.width * (2 * half - 0.06) - half
    c:box(TIMBER, x, -0.3, x + 0.06, -0.02)
  end
  c:box("#a98155", -half, -0.22, half, -0.16)
end

---The upper part of an ellipse, above a base that curves toward the viewer.
---@param c tq.Canvas
---@param fill tq.Color
---@param x number
---@param y number
---@param half number
---@param up number
local function dome(c, fill, x, y, half, up)
  local corners = {}
  for i = 0, 31 do
    local t = (i % 16) / 8 - 1 -- a rational parametrization of half a circle
    local across, rise = 2 * t / (1 + t * t), (1 - t * t) / (1 + t * t)
    corners[i + 1] = i < 16 and { x + across * half, y - up * rise }
      or { x - across * half, y + half * 0.3 * rise }
  end
  c:polygon(fill, corners)
end

---@param c tq.Canvas
function buildings.igloo(c)
  c:open(c.width + 0.6, c.height + 0.3)
  local ice, half = c:main_color { "#e9f2fa" }, c.width / 2 - 0.08
  local y, up = -0.12 - half * 0.3, c.height * 0.72
  c:ellipse(SHADOW, 0.16, y, half + 0.1, half * 0.4)
  dome(c, "#5f7fa6", 0, y, half + 0.04, up + 0.04)
  for ring = 0, 3 do
    local lift = ring * 0.24
    local ring_half = half * math.sqrt(1 - lift * lift)
    dome(c, "#a5bfdb", 0, y - lift * up + 0.035, ring_half, up * (1 - lift))
    dome(c, shade(ice, ring * 0.04 - 0.12), 0, y - lift * up, ring_half, up * (1 - lift))
    for joint = -2 + ring % 2 / 2, 2 do
      local x = joint * ring_half * 0.38
      local foot = y - lift * up + ring_half * 0.3 * math.sqrt(1 - joint * joint * 0.144)
      c:box("#a5bfdb", x - 0.015, foot - up * 0.24, x + 0.015, foot)
    end
  end
  for _, pass in ipairs { { "#5f7fa6", 1.1 }, { ice, 1 }, { "#2c3c58", 0.6 } } do
    local size = math.min(half, 1) * pass[2]
    dome(c, pass[1], door_x(c) * 0.5, -0.14, 0.38 * size, 0.58 * size)
  end
end

---@param c tq.Canvas
function buildings.tent(c)
  c:open(c.width + 0.7, c.height + 0.4)
  local cloth, half, back =
    c:main_color { "#c9503c", "#3f7fa0", "#d9a040" }, c.width / 2 - 0.1, c.height * 0.45
  local peak = -c.height * 0.68
  cast_shadow(c, half - 0.1, -back - 0.2)
  c:polygon(shade(cloth, -0.6), {
    { -half - 0.04, 0 },
    { -half - 0.04, -back - 0.06 },
    { 0, peak - back - 0.05 },
    { half + 0.04, -back - 0.06 },
    { half + 0.04, 0 },
  })
  for stripe = 0, 4 do
    local near, far = back * stripe / 5, back * (stripe + 1) / 5
    for side = -1, 1, 2 do
      local fill = shade(stripe % 2 == 0 and cloth or "#f3e8d0", side > 0 and -0.25 or 0.08)
      c:polygon(fill, {
        { 0, peak - near },
        { side * half, -0.04 - near },
        { side * half, -0.04 - far },
        { 0, peak - far },
      })
    end
  end
  c:polygon("#e6d8ba", { { -half, -0.04 }, { 0, peak }, { half, -0.04 } })
  c:polygon(INSIDE, { { -half * 0.36, -0.04 }, { 0, peak * 0.78 }, { half * 0.36, -0.04 } })
end

return buildings

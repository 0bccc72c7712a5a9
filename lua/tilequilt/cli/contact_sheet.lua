-- A contact sheet: small pictures side by side, each under its number.
local image = require "tilequilt.raster.image"
require "tilequilt.texture"

local contact_sheet = {}

local LONGEST_SIDE, GAP, DOT = 512, 8, 3
local LABEL = 5 * DOT + GAP
local PAPER, INK = "#1e2126", "#e8e6e1"

-- Five rows of three dots, each row an octal digit.
-- stylua: ignore
local GLYPHS = {
  ["0"] = "75557", ["1"] = "26227", ["2"] = "71747", ["3"] = "71717", ["4"] = "55711",
  ["5"] = "74717", ["6"] = "74757", ["7"] = "71111", ["8"] = "75757", ["9"] = "75717",
  ["-"] = "00700",
}

---@param sheet tq.Image
---@param number integer
---@param left integer
---@param top integer
local function write_number(sheet, number, left, top)
  local ink = image.new(DOT, DOT, INK)
  for character in ("%.0f"):format(number):gmatch(".") do
    for dot = 0, 14 do
      local row, column = math.floor(dot / 3), dot % 3
      if tonumber(GLYPHS[character], 8) % 2 ^ (15 - dot) >= 2 ^ (14 - dot) then
        sheet:paste(ink, left + column * DOT, top + row * DOT)
      end
    end
    left = left + 4 * DOT
  end
end

---@param picture tq.Image
---@return tq.Image
local function shrink(picture)
  local width, height = picture:size()
  local scale = math.min(LONGEST_SIDE / math.max(width, height), 1)
  return picture:resize(math.ceil(width * scale), math.ceil(height * scale), { edge = "clamp" })
end

---@param first integer
---@param count integer
---@param picture_of fun(number: integer): tq.Image
---@return tq.Image
function contact_sheet.draw(first, count, picture_of)
  local pictures, width, height = {}, #("%.0f"):format(first + count) * 4 * DOT, 0
  for i = 1, count do
    pictures[i] = shrink(picture_of(first + i - 1))
    local across, down = pictures[i]:size()
    width, height = math.max(width, across), math.max(height, down)
  end
  local columns, step_x, step_y = math.ceil(math.sqrt(count)), width + GAP, LABEL + height + GAP
  local sheet = image.new(columns * step_x + GAP, math.ceil(count / columns) * step_y + GAP, PAPER)
  for i, picture in ipairs(pictures) do
    local left, top = (i - 1) % columns * step_x + GAP, math.floor((i - 1) / columns) * step_y + GAP
    write_number(sheet, first + i - 1, left, top)
    sheet:paste(picture, left, top + LABEL)
  end
  return sheet
end

return contact_sheet

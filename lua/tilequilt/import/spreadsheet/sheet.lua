-- The filled cells of a spreadsheet. Rows and columns count from 1.
local refusal = require "tilequilt.util.refusal"
local spelling = require "tilequilt.import.spelling"

local sheet = {}

---@class tq.Range
---@field top integer
---@field left integer
---@field bottom integer
---@field right integer

---@class tq.Sheet
---@field name string?
---@field rows table<integer, table<integer, string>>
---@field room integer how many more cells may be filled

sheet.MAX_SIDE, sheet.MAX_CELLS = 2 ^ 14, 2 ^ 22

---@param width number
---@param height number
function sheet.check_size(width, height)
  if width > sheet.MAX_SIDE or height > sheet.MAX_SIDE or width * height > sheet.MAX_CELLS then
    local limit = "%.0fx%.0f cells are too many for a level: at most %.0f a side, and %.0f in all"
    refusal.refuse(limit, width, height, sheet.MAX_SIDE, sheet.MAX_CELLS)
  end
end

---@param name string?
---@return tq.Sheet
function sheet.new(name)
  return { name = name, rows = {}, room = sheet.MAX_CELLS }
end

---Fills a block of cells, unless the text is blank.
---@param self tq.Sheet
---@param row integer
---@param column integer
---@param content string
---@param width integer?
---@param height integer?
function sheet.put(self, row, column, content, width, height)
  content = content:find("^%w*$") and content or spelling.trim(content)
  if content == "" then
    return
  end
  local bottom, right = row + (height or 1) - 1, column + (width or 1) - 1
  self.room = self.room - (width or 1) * (height or 1)
  if self.room < 0 or bottom > sheet.MAX_SIDE or right > sheet.MAX_SIDE then
    sheet.check_size(right, bottom)
    refusal.refuse("it fills more than %.0f cells", sheet.MAX_CELLS)
  end
  for y = row, bottom do
    self.rows[y] = self.rows[y] or {}
    for x = column, right do
      self.rows[y][x] = content
    end
  end
end

---The smallest range that holds every filled cell.
---@param self tq.Sheet
---@return tq.Range? range nil if there is none
function sheet.extent(self)
  local top, left, bottom, right = math.huge, math.huge, 0, 0
  for y, row in pairs(self.rows) do
    for x in pairs(row) do
      top, bottom = math.min(top, y), math.max(bottom, y)
      left, right = math.min(left, x), math.max(right, x)
    end
  end
  return bottom > 0 and { top = top, left = left, bottom = bottom, right = right } or nil
end

---@param column integer
---@return string letters "A" to "Z", then "AA"
function sheet.column_name(column)
  local before = math.floor((column - 1) / 26)
  return (before > 0 and sheet.column_name(before) or "") .. string.char(65 + (column - 1) % 26)
end

---@param letters string
---@return integer
local function column_number(letters)
  local column = 0
  for i = 1, #letters do
    column = column * 26 + letters:byte(i) % 32
  end
  return column
end

---@param name string such as "B3:K20"
---@return tq.Range? range nil if it is none
function sheet.parse_range(name)
  local cell = "(%a%a?%a?)(%d%d?%d?%d?%d?)"
  local left, top, right, bottom = name:gsub("%$", ""):match("^" .. cell .. ":" .. cell .. "$")
  local range = left
    and {
      top = tonumber(top),
      left = column_number(left),
      bottom = tonumber(bottom),
      right = column_number(right),
    }
  local in_order = range and 0 < range.top and range.top <= range.bottom
  return in_order and range.left <= range.right and range or nil
end

return sheet

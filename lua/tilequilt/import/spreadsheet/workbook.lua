-- The XML of spreadsheets: Excel's "XML Spreadsheet 2003", and LibreOffice's flat OpenDocument.
local errors = require "tilequilt.util.errors"
local markup = require "tilequilt.import.markup"
local refusal = require "tilequilt.util.refusal"
local sheet = require "tilequilt.import.spreadsheet.sheet"

local workbook = {}

---@param element tq.Element
---@param name string
---@param least integer
---@return integer? count nil without the attribute
local function count_of(element, name, least)
  local given = element.attributes[name]
  local count = given and given:find("^%d+$") and #given < 10 and tonumber(given)
  if given and not (count and count >= least) then
    refusal.refuse('"%s" of a %s is %s', name, element.tag, errors.describe(given))
  end
  return count
end

---A merged cell fills its whole block with a code, but a title stays one cell.
---@alias tq.Merge fun(row: integer, column: integer, width: integer, height: integer)

---LibreOffice does not count the cells that a merged block covers in the rows below its first, so
---what it writes to the right of those is misplaced.
local MISPLACED = "LibreOffice misplaces the cells beside a merged block in Excel's XML, "
  .. "as in row %d; save the sheet as .fods, or undo the merge"

---@param worksheet tq.Element
---@param result tq.Sheet
---@param merge tq.Merge
---@param is_from_calc boolean
local function read_excel(worksheet, result, merge, is_from_calc)
  local y, covered = 0, { left = math.huge, bottom = 0 }
  for _, row in ipairs(markup.children(markup.children(worksheet, "Table")[1], "Row")) do
    local x = 0
    y = count_of(row, "Index", y + 1) or y + 1
    covered.left = y <= covered.bottom and covered.left or math.huge
    local first_unsure = is_from_calc and covered.left or math.huge
    for _, cell in ipairs(markup.children(row, "Cell")) do
      local across = count_of(cell, "MergeAcross", 0) or 0
      local down = count_of(cell, "MergeDown", 0) or 0
      local content = markup.text(markup.children(cell, "Data")[1])
      x = count_of(cell, "Index", x + 1) or x + 1
      if x >= first_unsure and content:find("%S") then
        refusal.refuse(MISPLACED, y)
      elseif down > 0 then
        covered.left, covered.bottom = math.min(covered.left, x), math.max(covered.bottom, y + down)
      end
      sheet.put(result, y, x, content)
      merge(y, x, across + 1, down + 1)
      x = x + across
    end
    y = y + (count_of(row, "Span", 0) or 0)
  end
end

---@param paragraph tq.Element
---@return string
local function spaced_text(paragraph)
  local pieces = {}
  for i, child in ipairs(paragraph) do
    pieces[i] = type(child) == "string" and child or child[1] and spaced_text(child) or " "
  end
  return table.concat(pieces)
end

---Rows may lie in groups, and in a block that is printed on every page.
---@param parent tq.Element
---@param rows tq.Element[]
---@return tq.Element[] rows
local function gather_rows(parent, rows)
  for _, child in ipairs(parent) do
    if child.tag == "table-row" then
      rows[#rows + 1] = child
    elseif child.tag and child.tag:find("^table%-.*row") then
      gather_rows(child, rows)
    end
  end
  return rows
end

---@param element tq.Element
---@param result tq.Sheet
---@param merge tq.Merge
local function read_open_document(element, result, merge)
  local y = 1
  for _, row in ipairs(gather_rows(element, {})) do
    local x, height = 1, count_of(row, "number-rows-repeated", 1) or 1
    for _, cell in ipairs(row) do
      local width = cell.tag and (count_of(cell, "number-columns-repeated", 1) or 1) or 0
      if cell.tag == "table-cell" then
        local lines = markup.children(cell, "p")
        for i, paragraph in ipairs(lines) do
          lines[i] = spaced_text(paragraph)
        end
        local content = table.concat(lines, "\n")
        sheet.put(result, y, x, content, width, height)
        local across = count_of(cell, "number-columns-spanned", 1) or 1
        merge(y, x, across, count_of(cell, "number-rows-spanned", 1) or 1)
      end
      x = x + width
    end
    y = y + height
  end
end

---@param root tq.Element
---@return tq.Element[] sheets
---@return function read
local function sheets_of(root)
  if root.tag == "Workbook" then
    local is_from_calc = root.attributes.xsi ~= nil -- one of the namespaces that it declares
    return markup.children(root, "Worksheet"),
      function(worksheet, result, merge)
        read_excel(worksheet, result, merge, is_from_calc)
      end
  end
  local content = markup.children(markup.children(root, "body")[1], "spreadsheet")[1]
  if not content then
    refusal.refuse("it is XML, but no map of Tiled and no spreadsheet of Excel or LibreOffice")
  end
  return markup.children(content, "table"), read_open_document
end

---@param root tq.Element
---@param name string? of the sheet; else the first that is not empty
---@param is_code fun(content: string): any
---@return tq.Sheet
function workbook.read(root, name, is_code)
  local elements, read = sheets_of(root)
  local names = {}
  for i, element in ipairs(elements) do
    names[i] = element.attributes.Name or element.attributes.name or ""
    if not name or name == names[i] then
      local result = sheet.new(names[i])
      read(element, result, function(row, column, width, height)
        local content = width * height > 1 and result.rows[row] and result.rows[row][column]
        if content and is_code(content) then
          sheet.put(result, row, column, content, width, height)
        end
      end)
      if name or next(result.rows) then
        return result
      end
    end
  end
  return name and refusal.refuse('it has no sheet "%s"%s', name, errors.suggest(name, names))
    or sheet.new()
end

return workbook

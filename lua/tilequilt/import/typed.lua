-- Levels typed in Lua.
local errors = require "tilequilt.util.errors"
local grid = require "tilequilt.raster.grid"
local options = require "tilequilt.util.options"
local refusal = require "tilequilt.util.refusal"
local sheet = require "tilequilt.import.spreadsheet.sheet"
local spelling = require "tilequilt.import.spelling"

local typed = {}

local CODES = { type = "string|list", of = { type = "string|integer" } }

---The lines of a long string, without the indentation that they share and the blank ones around.
---@param block string
---@return string[]
local function lines_of(block)
  local lines, indent, last = {}, math.huge, 0
  for line in (block:gsub("\r\n?", "\n") .. "\n"):gmatch("([^\n]*)\n") do
    local first = line:find("[^ \t]")
    if first or lines[1] then
      lines[#lines + 1] = first and line:match("^.*[^ \t]") or ""
      indent, last = math.min(indent, first or indent), first and #lines or last
    end
  end
  for i = #lines, 1, -1 do
    lines[i] = i <= last and lines[i]:sub(indent) or nil
  end
  return lines
end

---Where the legend has a blank, short rows are filled up with it.
---@param given string|any[]
---@param legend tq.Legend
---@return tq.Grid
function typed.regions(given, legend)
  local rows, width = {}, 0
  for y, row in ipairs(type(given) == "string" and lines_of(given) or given) do
    row = options.value(CODES, row, ("map.from_rows: row %d"):format(y))
    rows[y] = type(row) == "string" and spelling.characters(row) or row
    width = math.max(width, #rows[y])
    sheet.check_size(width, y)
  end
  if width == 0 then
    refusal.refuse("there are no cells")
  end
  local regions, blank = grid.new(width, #rows), legend:find(" ") or legend:find("")
  local known = { [" "] = blank }
  for y, row in ipairs(rows) do
    if #row < width and not blank then
      refusal.refuse("row %d has %d cells, but the longest has %d", y, #row, width)
    end
    for x = 1, width do
      local code = type(row[x]) == "number" and ("%.0f"):format(row[x]) or row[x] or " "
      known[code] = known[code] or legend:find(code)
      if not known[code] then
        local message = "row %d, column %d has the unknown code %s%s"
        refusal.refuse(message, y, x, errors.describe(code), legend:hint(code))
      end
      regions:set(x - 1, y - 1, known[code])
    end
  end
  return regions
end

return typed

-- CSV and its kin, and plain text with one character for each cell.
local sheet = require "tilequilt.import.spreadsheet.sheet"
local spelling = require "tilequilt.import.spelling"

local delimited = {}

local SEPARATORS = { ",", ";", "\t", "|" }
local SAMPLE_BYTES = 8192

---@alias tq.PutCell fun(row: integer, column: integer, content: string)

---@param source string
---@param first integer just after the opening quote
---@return string? content nil if the quote is never closed
---@return integer? after
local function read_quoted(source, first)
  local at = first
  repeat
    local quote = source:find('"', at, true)
    if not quote then
      return nil
    end
    at = quote + 2
  until source:byte(quote + 1) ~= 34
  return source:sub(first, at - 3):gsub('""', '"'), at - 1
end

---A quote that opens no proper field is an ordinary character, and so part of an unknown code.
---@param source string
---@param separator string
---@param put tq.PutCell
local function split(source, separator, put)
  local plain = "^([^\n" .. separator:gsub("%p", "%%%0") .. "]*)(.?)()"
  local at, row, column = 1, 1, 1
  while at <= #source do
    local content, stop, after = source:match(plain, at)
    local opened = content:match('^ *"()')
    local quoted, closed = nil, nil
    if opened then
      quoted, closed = read_quoted(source, at + opened - 1)
    end
    if quoted then
      local rest, last, beyond = source:match(plain, closed)
      if not rest:find("%S") then
        content, stop, after = quoted, last, beyond
      end
    end
    put(row, column, content)
    at, row, column = after, stop == "\n" and row + 1 or row, stop == "\n" and 1 or column + 1
  end
end

---@param source string
---@param _ any
---@param put tq.PutCell
local function split_characters(source, _, put)
  local row = 0
  for line in (source .. "\n"):gmatch("([^\n]*)\n") do
    row = row + 1
    for column, character in ipairs(spelling.characters(line:sub(1, 8 * sheet.MAX_SIDE))) do
      put(row, column, character)
    end
  end
end

---Codes can be commas and titles can hold anything, so counting separators would mislead. The way
---of splitting that finds the most codes is the right one.
---@param source string
---@param is_code fun(content: string): any
---@return string? separator nil for one character to a cell
local function choose_separator(source, is_code)
  local first = math.max((source:find("[^%s,;]") or 1) - SAMPLE_BYTES / 2, 1)
  local sample = source:sub(first, first + SAMPLE_BYTES)
  local function count(splitter, separator)
    local known, all = 0, 0
    splitter(sample, separator, function(_, _, content)
      content = spelling.trim(content)
      all = all + ((content ~= "" or separator) and 1 or 0)
      known = known + (content ~= "" and is_code(content) and 1 or 0)
    end)
    return known, all
  end
  local best = { known = -1 }
  for _, separator in ipairs(SEPARATORS) do
    local known, all = count(split, separator)
    if known > best.known or known == best.known and all > best.all then
      best = { separator = separator, known = known, all = all }
    end
  end
  local spaced, words = count(split, " ")
  if spaced > best.known and not (is_code("") or is_code(" ")) then -- else a space is a cell
    best = { separator = " ", known = spaced, all = words }
  end
  local known, all = count(split_characters)
  local is_drawn = known > best.known and known > 0.75 * all and best.known < 0.5 * best.all
  return not is_drawn and best.separator or nil
end

---@param source string
---@param is_code fun(content: string): any
---@return tq.Sheet
function delimited.read(source, is_code)
  local result = sheet.new()
  local declared, rest = source:match('^"?[Ss][Ee][Pp]=([^\n"])"?[^\n]*\n()')
  source = source:sub(rest or 1)
  local separator = declared or choose_separator(source, is_code)
  local splitter = separator and split or split_characters
  splitter(source, separator, function(row, column, content)
    sheet.put(result, row, column, content)
  end)
  return result
end

return delimited

-- ESRI ASCII grids: a few lines of "key value", then the heights from the top row down.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local text = require "tilequilt.util.text"

local esri = {}

-- stylua: ignore
local KEYS = {
  "ncols", "nrows", "nodata_value", "xllcorner", "yllcorner", "xllcenter", "yllcenter",
  "cellsize", "dx", "dy",
}

local IS_KEY = {}
for _, key in ipairs(KEYS) do
  IS_KEY[key] = true
end

-- The format's own default.
local NO_DATA = -9999

---@param bytes string
---@return boolean
function esri.recognizes(bytes)
  local word = (text.normalize(bytes:sub(1, 200)) or ""):match("^%s*([%a_]+)%s")
  return word ~= nil and IS_KEY[word:lower()] == true
end

---@param source string
---@return table<string, number>? header
---@return integer|string start_or_reason where the heights start
local function read_header(source)
  local header, at = {}, 1
  while true do
    local start, key, word, after = source:match("^%s*()(%a%S*)[ \t]*(%S*)()", at)
    if not key or core.parse_number(key) then
      return header, at
    end
    key = key:lower()
    local problem = not IS_KEY[key]
        and ("unknown key %s%s"):format(errors.describe(key), errors.suggest(key, KEYS))
      or header[key] and ('"%s" is given twice'):format(key)
      or not core.parse_number(word)
        and ('"%s" must be a number, got %s'):format(key, errors.describe(word))
    if problem then
      return nil, ("line %d: %s"):format(text.line_at(source, start), problem)
    end
    header[key], at = core.parse_number(word), after
  end
end

---@param bytes string
---@return tq.Field? field in the file's own unit
---@return string? reason
function esri.read(bytes)
  local source, reason = text.normalize(bytes)
  if not source then
    return nil, reason
  end
  local header, start = read_header(source)
  if not header then
    return nil, start
  end
  local width, height = header.ncols or 0, header.nrows or 0
  if not (width >= 1 and height >= 1 and width % 1 == 0 and height % 1 == 0) then
    return nil, 'an ESRI ASCII grid starts with "ncols" and "nrows", whole numbers from 1 up'
  elseif not core.size_allowed(width, height) then
    return nil, ("it is %.14gx%.14g, past the size limit"):format(width, height)
  elseif width * height > #source then
    return nil, ("it is cut short: its header promises %dx%d heights"):format(width, height)
  end
  local line, no_data = text.line_at(source, start), header.nodata_value or NO_DATA
  return core.parse_heights(source:sub(start), line, no_data, width, height)
end

return esri

-- ESRI ASCII grids: a few lines of "key value", then the heights from the top row down.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"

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

---A grid is all ASCII, so UTF-16 differs from it only by zeros.
---@param bytes string
---@return string text
local function plain_text(bytes)
  local text = bytes:gsub("^\239\187\191", ""):gsub("^\255\254", ""):gsub("^\254\255", "")
  if text:sub(1, 2):find("%z") then
    text = text:gsub("%z", "")
  end
  return text:find("\n", 1, true) and text or (text:gsub("\r", "\n"))
end

---@param bytes string
---@return boolean
function esri.recognizes(bytes)
  local word = plain_text(bytes:sub(1, 200)):match("^%s*([%a_]+)%s")
  return word ~= nil and IS_KEY[word:lower()] == true
end

---@param text string
---@return integer
local function last_line(text)
  return 1 + select(2, text:gsub("\n", ""))
end

---@param text string
---@return table<string, number>? header
---@return integer|string start_or_reason where the heights start
local function read_header(text)
  local header, at = {}, 1
  while true do
    local start, key, word, after = text:match("^%s*()(%a%S*)[ \t]*(%S*)()", at)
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
      return nil, ("line %d: %s"):format(last_line(text:sub(1, start)), problem)
    end
    header[key], at = core.parse_number(word), after
  end
end

---@param bytes string
---@return tq.Field? field in the file's own unit
---@return string? reason
function esri.read(bytes)
  local text = plain_text(bytes)
  local header, start = read_header(text)
  if not header then
    return nil, start
  end
  local width, height = header.ncols or 0, header.nrows or 0
  if not (width >= 1 and height >= 1 and width % 1 == 0 and height % 1 == 0) then
    return nil, 'an ESRI ASCII grid starts with "ncols" and "nrows", whole numbers from 1 up'
  elseif not core.size_allowed(width, height) then
    return nil, ("it is %.14gx%.14g, past the size limit"):format(width, height)
  elseif width * height > #text then
    return nil, ("it is cut short: its header promises %dx%d heights"):format(width, height)
  end
  local line, no_data = last_line(text:sub(1, start - 1)), header.nodata_value or NO_DATA
  return core.parse_heights(text:sub(start), line, no_data, width, height)
end

return esri

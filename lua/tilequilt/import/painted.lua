-- Levels painted as pictures, with one pixel for each cell.
local color = require "tilequilt.util.color"
local grid = require "tilequilt.raster.grid"
local refusal = require "tilequilt.util.refusal"
local sheet = require "tilequilt.import.spreadsheet.sheet"
local sorted_keys = require "tilequilt.util.sorted_keys"

local painted = {}

---@param rgba integer[]
---@return string
local function name_of(rgba)
  local name = ("#%02x%02x%02x"):format(rgba[1], rgba[2], rgba[3])
  return rgba[4] == 0 and "" or rgba[4] < 255 and ("%s%02x"):format(name, rgba[4]) or name
end

---The colors of the legend, and those of the regions that it leaves free.
---@param legend tq.Legend
---@param regions (string|tq.SurfaceOptions)[]?
---@return table<string, integer> numbers by the name of a color, where "" is transparent
local function palette_of(legend, regions)
  local palette = { [""] = legend:find("") or 0 }
  for number = #(regions or {}), 1, -1 do
    local rgba = type(regions[number]) == "table" and regions[number].color
    palette[rgba and name_of(rgba) or ""] = rgba and number or palette[""]
  end
  for _, code in ipairs(sorted_keys(legend.given)) do
    local rgba = color.parse(code)
    if rgba then
      palette[name_of(rgba)] = legend:find(code)
    end
  end
  return palette
end

---@param rgba integer[]
---@param palette table<string, integer>
---@return string
local function nearest_hint(rgba, palette)
  local hint, least = '; add it to the "legend"', 4 * 24
  for _, name in ipairs(sorted_keys(palette)) do
    local other, distance = color.parse(name) or { 0, 0, 0, 0 }, 0
    for i = 1, 4 do
      distance = distance + math.abs(other[i] - rgba[i])
    end
    if distance < least and name ~= "" then
      hint, least = (', did you mean "%s"? Paint with a hard pencil'):format(name), distance
    end
  end
  return hint
end

---@param picture tq.Image
---@param legend tq.Legend
---@param regions (string|tq.SurfaceOptions)[]? checked
---@return tq.Grid
function painted.regions(picture, legend, regions)
  local width, height = picture:size()
  sheet.check_size(width, height)
  local cells, palette, known = grid.new(width, height), palette_of(legend, regions), {}
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      local r, g, b, a = picture:get(x, y)
      local key = a > 0 and ((r * 256 + g) * 256 + b) * 256 + a or 0
      known[key] = known[key] or palette[name_of { r, g, b, a }]
      if not known[key] then
        local rgba, message = { r, g, b, a }, 'the pixel (%d, %d) has the unknown color "%s"%s'
        refusal.refuse(message, x, y, name_of(rgba), nearest_hint(rgba, palette))
      end
      cells:set(x, y, known[key])
    end
  end
  return cells
end

return painted

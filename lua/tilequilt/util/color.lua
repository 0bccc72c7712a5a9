-- Colors as designers write them.
local color = {}

---"#rgb", "#rrggbb", "#rrggbbaa", or `{ r, g, b, a }` in 0..255 with `a` optional.
---@alias tq.Color string|number[]

---@param text string
---@return integer[]?
local function parse_hex(text)
  local digits = text:match("^#(%x+)$") or ""
  if #digits == 3 then
    digits = digits:gsub(".", "%0%0")
  end
  if #digits ~= 6 and #digits ~= 8 then
    return nil
  end
  local rgba = { 0, 0, 0, 255 }
  for i = 1, #digits, 2 do
    rgba[math.floor(i / 2) + 1] = tonumber(digits:sub(i, i + 1), 16)
  end
  return rgba
end

---Whether a list is meant in 0..1, as LÖVE's colors are. In 0..255 it would be black.
---@param value tq.Color
---@return boolean
function color.is_fractional(value)
  local has_fraction = false
  for i = 1, 3 do
    local channel = type(value) == "table" and value[i]
    if not channel or channel > 1 then
      return false
    end
    has_fraction = has_fraction or channel % 1 > 0
  end
  return has_fraction
end

---@param value any
---@return integer[]? rgba nil if the value is no color
function color.parse(value)
  if type(value) == "string" then
    return parse_hex(value)
  elseif type(value) ~= "table" or #value < 3 or #value > 4 then
    return nil
  end
  local rgba = { 0, 0, 0, 255 }
  for i = 1, #value do
    local channel = value[i]
    if type(channel) ~= "number" or not (0 <= channel and channel <= 255) then -- luacheck: ignore 581
      return nil
    end
    rgba[i] = math.floor(channel + 0.5)
  end
  return rgba
end

return color

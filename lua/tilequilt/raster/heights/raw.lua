-- Files of bare 16-bit heights. With no header to say how they are laid out, the reading that makes
-- by far the smoothest land is taken, and where none does the caller is asked.
local core = require "tilequilt.core"

local raw = {}

---@param bytes string
---@param width integer?
---@return integer? width
---@return string? reason
local function find_width(bytes, width)
  local count = #bytes / 2
  local side = width or math.floor(math.sqrt(count))
  if count < 1 or count % 1 ~= 0 then
    return nil, ("its %d bytes are no whole number of 16-bit heights"):format(#bytes)
  elseif not width and side * side ~= count then
    return nil, ('its %d 16-bit heights do not make a square; give its "width"'):format(count)
  elseif count % side ~= 0 then
    return nil, ("its %d 16-bit heights do not make rows of %d"):format(count, side)
  elseif not core.size_allowed(side, count / side) then
    return nil, ("it is %dx%d, past the size limit"):format(side, count / side)
  end
  return side
end

---Swapped bytes turn slopes into noise, unless one of the two never changes: then both readings
---have one shape, at scales 256 times apart.
---@param bytes string
---@param width integer
---@return tq.Field? field
local function read_in_either_order(bytes, width)
  local little, big =
    core.read_samples(bytes, "little", width), core.read_samples(bytes, "big", width)
  local little_step, big_step = core.mean_step_over(little, 1), core.mean_step_over(big, 1)
  local smoother = little_step < big_step and little or big
  local ratio = math.max(little_step, big_step) / math.min(little_step, big_step)
  local low, high = smoother:range()
  local is_one_byte = math.floor(low * 65535 / 256 + 1e-3) == math.floor(high * 65535 / 256 + 1e-3)
  return (ratio > 2 and not is_one_byte or little:bytes() == big:bytes()) and smoother or nil
end

---A file of 1024x256 has as many heights as a square, but its rows do not continue each other.
---@param field tq.Field
---@return integer? width one that fits far better
local function better_width(field)
  local side = field:size()
  local best, least = nil, 0.7 * core.mean_step_over(field, side)
  for _, factor in ipairs { 1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 4 / 3, 3 / 2, 2, 3, 4 } do
    local width = math.floor(side * factor + 0.5)
    local step = width > 16 and side * side % width == 0 and core.mean_step_over(field, width)
    if step and step < least then
      best, least = width, step
    end
  end
  return best
end

---@param bytes string
---@param settings tq.HeightmapOptions
---@return tq.Field? field
---@return string? reason
function raw.read(bytes, settings)
  local width, reason = find_width(bytes, settings.width)
  if not width then
    return nil, reason
  end
  local field = settings.byte_order and core.read_samples(bytes, settings.byte_order, width)
    or read_in_either_order(bytes, width)
  if not field then
    return nil, 'its heights make as much sense either way; set "byte_order" to "little" or "big"'
  end
  local other = not settings.width and better_width(field)
  if other then
    return nil, ('it could be %d wide, but looks %d wide; give its "width"'):format(width, other)
  end
  return field
end

---A tile of the Shuttle Radar Topography Mission, in meters.
---@param bytes string
---@param settings tq.HeightmapOptions
---@return tq.Field? field
---@return string? reason
function raw.read_hgt(bytes, settings)
  local width, reason = find_width(bytes, settings.width)
  return width and core.read_samples(bytes, "srtm", width), reason
end

return raw

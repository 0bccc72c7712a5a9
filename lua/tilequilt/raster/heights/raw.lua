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

---@class tq.RawReading
---@field order "little"|"big"
---@field step number the mean between neighbors
---@field is_one_byte boolean whether the high byte never changes
---@field looks_signed boolean whether it leaps where heights pass 0, or at the voids of signed files

---@param bytes string
---@param order "little"|"big"
---@return tq.RawReading
local function reading_of(bytes, order)
  local step, unsigned_leaps, signed_leaps, is_one_byte = core.sample_roughness(bytes, order, 1)
  local looks_signed = unsigned_leaps > 2 * signed_leaps
  return { order = order, step = step, is_one_byte = is_one_byte, looks_signed = looks_signed }
end

---Swapped bytes turn slopes into noise, unless one of the two never changes: then both readings
---have one shape, at scales 256 times apart.
---@param bytes string
---@return tq.RawReading? reading nil if neither is far smoother
local function smoother_reading(bytes)
  local best, other = reading_of(bytes, "little"), reading_of(bytes, "big")
  if other.step < best.step then
    best, other = other, best
  end
  return other.step > 2 * best.step and not best.is_one_byte and best or nil
end

---Heights that were widened from 8 bits have two equal bytes.
---@param bytes string
---@param width integer
---@return boolean
local function is_same_either_way(bytes, width)
  local little = core.read_samples(bytes, "little", width)
  return little:bytes() == core.read_samples(bytes, "big", width):bytes()
end

---A file of 1024x256 has as many heights as a square, but its rows do not continue each other.
---@param bytes string
---@param order "little"|"big"
---@param side integer
---@return integer? width one that fits far better
local function better_width(bytes, order, side)
  local best, least = nil, 0.7 * core.sample_roughness(bytes, order, side)
  for _, factor in ipairs { 1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 4 / 3, 3 / 2, 2, 3, 4 } do
    local width = math.floor(side * factor + 0.5)
    local fits = width > 16 and side * side % width == 0
    local step = fits and core.sample_roughness(bytes, order, width)
    if step and step < least then
      best, least = width, step
    end
  end
  return best
end

---@param bytes string
---@param settings tq.HeightmapOptions
---@return tq.Field? field in the file's own unit if it is signed
---@return string? reason
function raw.read(bytes, settings)
  local width, reason = find_width(bytes, settings.width)
  if not width then
    return nil, reason
  end
  local reading = settings.byte_order and reading_of(bytes, settings.byte_order)
    or smoother_reading(bytes)
    or is_same_either_way(bytes, width) and reading_of(bytes, "little")
  if not reading then
    return nil, 'its heights make as much sense either way; set "byte_order" to "little" or "big"'
  elseif reading.looks_signed and settings.signed == nil then
    return nil, 'its heights leap as if some were below zero; set "signed" to true or false'
  end
  local other = not settings.width and better_width(bytes, reading.order, width)
  if other then
    return nil, ('it could be %d wide, but looks %d wide; give its "width"'):format(width, other)
  end
  return core.read_samples(bytes, reading.order, width, settings.signed)
end

---A tile of the Shuttle Radar Topography Mission, in meters.
---@param bytes string
---@param settings tq.HeightmapOptions
---@return tq.Field? field
---@return string? reason
function raw.read_hgt(bytes, settings)
  local width, reason = find_width(bytes, settings.width)
  local reading = width and smoother_reading(bytes)
  if reading and reading.order == "little" then
    return nil, 'its bytes look swapped; read it with "format" as "raw" and "signed" as true'
  end
  return width and core.read_samples(bytes, "big", width, true), reason
end

return raw

-- Reads every kind of heightmap file as a field in 0..1, with NaN for voids.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local esri = require "tilequilt.raster.heights.esri"
local foreign = require "tilequilt.util.foreign"
local options = require "tilequilt.util.options"
local raw = require "tilequilt.raster.heights.raw"

local heights = {}

---@class tq.HeightmapOptions
---@field format "png"|"hgt"|"raw"|"esri"|nil
---@field encoding "gray"|"terrain-rgb"|"terrarium"|nil
---@field width integer?
---@field byte_order "little"|"big"|nil
---@field signed boolean?
---@field range number[]?

-- stylua: ignore
heights.READ = {
  { "format", "string", choices = { "png", "hgt", "raw", "esri" },
    help = "the kind of heightmap, where neither its content nor its name tells" },
  { "encoding", "string", choices = { "gray", "terrain-rgb", "terrarium" },
    help = "how a PNG holds heights, if not as gray" },
  { "width", "integer", min = 1, max = 65536, help = "of a raw or hgt file that is not square" },
  { "byte_order", "string", choices = { "little", "big" },
    help = "of a raw file, where its heights do not show it" },
  { "signed", "boolean", help = "whether a raw file has heights below zero, as meters can be" },
  { "range", "list", min = 2, max = 2, of = { type = "number", min = -1e9, max = 1e9 },
    placeholder = "LOW,HIGH",
    help = "the meters that become 0 and 1, if not the file's lowest and highest" },
}

heights.FORMAT_OF_EXTENSION = { hgt = "hgt", raw = "raw", r16 = "raw", asc = "esri" }

-- Two bytes for each cell of the largest field.
heights.MAX_BYTES = { hgt = 2 ^ 29, raw = 2 ^ 29 }

-- The meters in one step of the 24-bit color, and at black.
local PACKINGS = { ["terrain-rgb"] = { 0.1, -10000 }, terrarium = { 1 / 256, -32768 } }

---@param bytes string
---@param settings tq.HeightmapOptions
---@return tq.Field? field
---@return string? reason
local function read_packed(bytes, settings)
  local image, reason = core.decode_image(bytes)
  local packing = PACKINGS[settings.encoding]
  return image and core.unpack_heights(image, packing[1], packing[2]), reason
end

-- `keys` are the options that apply. Those that take a "range" read meters.
-- stylua: ignore
local READERS = {
  png = { read = core.decode_field, name = "a gray PNG", keys = { encoding = true } },
  packed = { read = read_packed, name = "a PNG", keys = { encoding = true, range = true } },
  hgt = { read = raw.read_hgt, name = "an hgt file", keys = { width = true, range = true } },
  raw = { read = raw.read, name = "a raw file that is not signed",
    keys = { width = true, byte_order = true, signed = true } },
  signed = { read = raw.read, name = "a raw file",
    keys = { width = true, byte_order = true, signed = true, range = true } },
  esri = { read = esri.read, name = "an ESRI ASCII grid", keys = { range = true } },
}

---The content decides, because names are often wrong; files without a header go by their name.
---@param bytes string
---@param extension string
---@return string? format
---@return string? reason
local function detect(bytes, extension)
  local reason = bytes == "" and "it is empty" or foreign.explain(bytes)
  if reason then
    return nil, reason
  end
  return bytes:find("^\137PNG") and "png"
    or esri.recognizes(bytes) and "esri"
    or heights.FORMAT_OF_EXTENSION[extension],
    'not a PNG file or an ESRI ASCII grid; for bare 16-bit heights, set "format" to "raw" or "hgt"'
end

---@param field tq.Field
---@param range number[]?
local function rescale(field, range)
  local low, high = core.field_range(field)
  if range then
    core.rescale_heights(field, range[1], range[2])
  elseif low <= high then
    core.rescale_heights(field, low, low < high and high or 2 * math.abs(low) + 1)
  end
end

---A function from a file's bytes to its field, or to nil and the reason.
---@param given tq.HeightmapOptions?
---@param extension string of the file's name; "" if it has none
---@param what string
---@return fun(bytes: string): tq.Field?, string?
function heights.reader(given, extension, what)
  local settings = options.check(heights.READ, given, what)
  if settings.range and settings.range[1] == settings.range[2] then
    errors.raise('%s: "range" needs two different heights', what)
  end
  return function(bytes)
    local format, unknown = settings.format, nil
    if not format then
      format, unknown = detect(bytes, extension)
    end
    local reader = format == "png" and PACKINGS[settings.encoding] and READERS.packed
      or format == "raw" and settings.signed and READERS.signed
      or READERS[format]
    if not reader then
      return nil, unknown
    end
    for _, spec in ipairs(heights.READ) do
      local key = spec[1]
      if settings[key] ~= nil and key ~= "format" and not reader.keys[key] then
        return nil, ('"%s" has no effect on %s; remove it'):format(key, reader.name)
      end
    end
    local field, reason = reader.read(bytes, settings)
    if not field then
      return nil, foreign.explain(bytes) or reason
    elseif reader.keys.range then
      rescale(field, settings.range)
    end
    return field
  end
end

return heights

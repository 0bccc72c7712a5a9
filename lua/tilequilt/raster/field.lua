-- Fields: finite arrays of floats, such as heights, masks and costs.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local files = require "tilequilt.util.files"
local heights = require "tilequilt.raster.heights"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"
local png = require "tilequilt.raster.png"

---@class tq.Field
---@field size fun(self: tq.Field): integer, integer The width and height.
---@field get fun(self: tq.Field, x: integer, y: integer): number Reads a value.
---@field set fun(self: tq.Field, x: integer, y: integer, value: number): tq.Field Writes a value.
---@field fill fun(self: tq.Field, x: integer, y: integer, width: integer, height: integer, value: number): tq.Field Writes a rectangle, clipped to the field.
---@field crop fun(self: tq.Field, x: integer, y: integer, width: integer, height: integer): tq.Field A copy of a rectangle.
---@field copy fun(self: tq.Field): tq.Field A copy that can be changed on its own.
---@field paste fun(self: tq.Field, other: tq.Field, x: integer, y: integer): tq.Field Writes another field's values over these.
---@field bytes fun(self: tq.Field): string The values, row by row, as little-endian 32-bit floats.
local Field = core.types.field

local field = {}

---A new field, filled with a value or with 0.
---@param width integer
---@param height integer
---@param value number?
---@return tq.Field
function field.new(width, height, value)
  return core.new_raster("field", width, height, value)
end

---Decodes the bytes of a heightmap file, as `load` does. Raw and hgt bytes need their `format`.
---@param bytes string
---@param given tq.HeightmapOptions?
---@return tq.Field? field
---@return string? message
function field.decode(bytes, given)
  options.value("string", bytes, "field.decode: the bytes")
  return heights.reader(given, "", "field.decode")(bytes)
end

---Reads a heightmap as 0..1: the full range of a gray PNG (with no gamma) or a raw file, and the
---lowest to the highest of a file in meters. Voids become NaN.
---@param path string
---@param given tq.HeightmapOptions?
---@return tq.Field? field
---@return string? message
function field.load(path, given)
  local extension = paths.extension(options.value("string", path, "field.load: the path"))
  local read = heights.reader(given, extension, "field.load")
  local format = given and given.format or heights.FORMAT_OF_EXTENSION[extension]
  return files.load(path, read, heights.MAX_BYTES[format])
end

---The least and the greatest value that is not NaN.
---@return number low
---@return number high
function Field:range()
  return core.field_range(self)
end

---@class tq.FieldFileOptions: tq.PngOptions
---@field format "png"|"raw"|nil
---@field byte_order "little"|"big"|nil

-- stylua: ignore
local WRITE = options.join(png.SCHEMA, {
  { "format", "string", choices = { "png", "raw" }, help = "where the file's name does not tell" },
  { "byte_order", "string", default = "little", choices = { "little", "big" },
    help = "of a raw file" },
})

---@param self tq.Field
---@param given tq.FieldFileOptions?
---@param usual_format "png"|"raw"
---@param what string
---@return string
local function encode(self, given, usual_format, what)
  local settings = options.check(WRITE, given, what)
  local x, y = core.find_nan(self)
  if x then
    errors.raise(
      "%s: a file cannot hold the void at (%d, %d): use tq.heightmap.fill_voids first",
      what,
      x,
      y
    )
  elseif (settings.format or usual_format) == "raw" then
    options.forbid(given, { "compression" }, what, "on a raw file")
    return core.write_samples(self, settings.byte_order)
  end
  options.forbid(given, { "byte_order" }, what, "on a PNG")
  return png.encode(self, { compression = settings.compression })
end

---The bytes of a 16-bit gray PNG or of a raw file, with 0..1 as the full range.
---@param given tq.FieldFileOptions?
---@return string
function Field:encode(given)
  return encode(self, given, "png", "encode")
end

---Writes a 16-bit gray PNG, or a raw file if the name ends in .r16 or .raw.
---@param path string
---@param given tq.FieldFileOptions?
---@return true? ok
---@return string? message
function Field:save(path, given)
  local extension = paths.extension(options.value("string", path, "save: the path"))
  local format = heights.FORMAT_OF_EXTENSION[extension] == "raw" and "raw" or "png"
  if
    format == "png"
    and extension ~= "png"
    and extension ~= ""
    and not (type(given) == "table" and given.format)
  then
    errors.raise(
      'cannot save "%s": a field is saved as PNG or raw, so end the name in .png, .r16 or .raw',
      path
    )
  end
  return files.write(path, encode(self, given, format, "save"))
end

return field

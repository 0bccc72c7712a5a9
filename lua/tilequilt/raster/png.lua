-- The methods that write an image or a field as PNG.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local files = require "tilequilt.util.files"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"

local png = {}

---The bytes of a PNG file. A field becomes 16-bit gray, with 0..1 as the full range.
---@param self tq.Image|tq.Field
---@return string
function png.encode(self)
  return core.encode_png(self)
end

---Raises if a path's extension promises another format.
---@param path string
function png.check_path(path)
  local extension = paths.extension(options.value("string", path, "the path"))
  if extension ~= "png" and extension ~= "" then
    errors.raise('cannot save "%s": pictures are saved as PNG, so end the name in .png', path)
  end
end

---Writes a PNG file, as `encode` makes it.
---@param self tq.Image|tq.Field
---@param path string
---@return true? ok
---@return string? message
function png.save(self, path)
  png.check_path(path)
  return files.write(path, png.encode(self))
end

return png

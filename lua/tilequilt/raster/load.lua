-- For options that take a picture or its path. There, a file that cannot be read is misuse.
local errors = require "tilequilt.util.errors"
local field = require "tilequilt.raster.field"
local image = require "tilequilt.raster.image"

---@generic T
---@param reader fun(path: string): T?, string?
---@return fun(value: T|string, what: string): T
local function loading(reader)
  return function(value, what)
    if type(value) ~= "string" then
      return value
    end
    local loaded, message = reader(value)
    return loaded or errors.raise("%s: %s", what, message)
  end
end

return { image = loading(image.load), field = loading(field.load) }

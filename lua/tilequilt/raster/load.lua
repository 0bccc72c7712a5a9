-- For options that take a picture or its path. There, a file that cannot be read is misuse.
local core = require "tilequilt.core"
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

---@param path string
---@return tq.Field? field
---@return string? message
local function load_filled(path)
  local loaded, message = field.load(path)
  if not loaded or not core.find_nan(loaded) then
    return loaded, message
  elseif loaded:range() == math.huge then
    return nil, ('every cell of "%s" is a void'):format(path)
  end
  return core.fill_voids(loaded)
end

---For an option that also takes some names, which the caller has ruled out. A bare word that is no
---file is more likely a wrong name than a wrong path.
---@param value tq.Image|string
---@param what string
---@param names string[]
---@return tq.Image
local function image_or_name(value, what, names)
  if type(value) == "string" and not value:find("[./\\]") then
    local problem = "%s: %s is neither a PNG file nor a known name%s"
    return image.load(value)
      or errors.raise(problem, what, errors.describe(value), errors.suggest(value, names))
  end
  return loading(image.load)(value, what)
end

return {
  image_or_name = image_or_name,
  image = loading(image.load),
  field = loading(load_filled),
  field_with_voids = loading(field.load),
}

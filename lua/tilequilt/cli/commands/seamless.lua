-- `tilequilt seamless`: turns a photograph into a tile.
local files = require "tilequilt.util.files"
local flags = require "tilequilt.cli.flags"
local load = require "tilequilt.raster.load"
local options = require "tilequilt.util.options"
local png = require "tilequilt.raster.png"
local progress = require "tilequilt.util.progress"
local report = require "tilequilt.cli.report"
local seamless = require "tilequilt.texture.seamless"
local tq = require "tilequilt"

local SIDE = { type = "integer", min = 1, max = 65536 }

-- stylua: ignore
local SCHEMA = {
  { "output", "string", required = true, short = "o", placeholder = "FILE",
    help = "the tile, as a PNG" },
  { "size", "integer|list", min = 1, max = SIDE.max, of = SIDE, placeholder = "N|WxH",
    help = "resize the photograph first" },
  { "preview", "string", placeholder = "FILE", help = "also write the tile repeated 3x3" },
}

for _, spec in ipairs(options.join(seamless.SCHEMA, png.SCHEMA)) do
  -- stylua: ignore
  SCHEMA[#SCHEMA + 1] = spec[1] ~= "mask" and spec or { "mask", "string", default = spec.default,
    placeholder = "NAME|FILE", help = spec.help .. ": radial, linear or a PNG" }
end

---@param inputs string[]
---@param given table
---@return true? ok
---@return string? message
local function run(inputs, given)
  local output, settings = given.output, flags.pick(given, seamless.SCHEMA)
  if given.mask and given.mask ~= "radial" and given.mask ~= "linear" then
    settings.mask = load.image(given.mask, "--mask")
  end
  for _, path in ipairs { output, given.preview } do
    png.check_path(path)
  end

  local photo, message = tq.image.load(inputs[1])
  if not photo then
    return nil, message
  end
  if given.size then
    local size = type(given.size) == "table" and given.size or { given.size, given.size }
    photo = photo:resize(size[1], size[2], { edge = "clamp" })
  end
  progress.report("removing the seams")
  local tile, saving = photo:seamless(settings), { compression = given.compression }
  local outputs = {
    { path = output, content = tile:encode(saving) },
    given.preview and { path = given.preview, content = tile:repeated(3):encode(saving) },
  }
  return report.written(output, files.write_all(outputs))
end

---@type tq.Command
return {
  summary = "Turn a photograph into a tile",
  inputs = "PHOTO",
  example = "tilequilt seamless lawn.png -o grass.png --size 256 --preview check.png",
  options = SCHEMA,
  run = run,
}

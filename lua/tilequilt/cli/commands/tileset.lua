-- `tilequilt tileset`: makes every transition between some textures.
local atlas = require "tilequilt.tileset.atlas"
local errors = require "tilequilt.util.errors"
local flags = require "tilequilt.cli.flags"
local lattice = require "tilequilt.tileset.lattice"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"
local progress = require "tilequilt.util.progress"
local report = require "tilequilt.cli.report"
local tq = require "tilequilt"

-- stylua: ignore
local SCHEMA = options.join({
  { "output", "string", short = "o", placeholder = "FILE",
    help = "a .tsx for Tiled or a .lua, with its atlas beside it, or only the atlas as a .png" },
}, lattice.SCHEMA, {
  { "method", "string", default = "organic", choices = { "organic", "simple", "hard" },
    help = "how regions meet" },
  { "masks", "string", choices = { "linear", "smooth", "noisy", "dithered" },
    help = "the ramp of the simple method" },
  { "crisp", "boolean", default = false, help = "for pixel art: add no colors" },
  { "variants", "integer", default = 1, min = 1, max = 64, help = "versions of each tile" },
  { "span", "integer", min = 1, max = 16, help = "how many tiles a texture's width covers" },
  { "symmetric", "boolean", default = false,
    help = "store only tiles that are no flip of another" },
  { "seed", "seed", default = 0, help = "picks the cuts of the textures and the borders' course" },
}, atlas.SCHEMA, {
  { "dry_run", "boolean", default = false, help = "only tell how large the set would be" },
})

---Each region is named after its file.
---@param inputs string[]
---@param given table
---@return tq.SurfaceOptions[]
local function regions_from(inputs, given)
  local regions, taken = {}, {}
  for i, path in ipairs(inputs) do
    local name = select(2, paths.extension((select(2, paths.split(path)))))
    taken[name] = (taken[name] or 0) + 1
    name = taken[name] > 1 and ("%s %d"):format(name, taken[name]) or name
    regions[i] = { name = name, texture = path, variants = given.variants, span = given.span }
  end
  return regions
end

---@param inputs string[]
---@param given table
---@return any ok
---@return string? message
local function run(inputs, given)
  if not given.output and not given.dry_run then
    errors.raise("tileset needs -o FILE: where the set goes")
  end
  local set = tq.tileset.new {
    regions = regions_from(inputs, given),
    tile_size = given.tile_size,
    grid = given.grid,
    borders = {
      method = given.method or given.masks and "simple",
      masks = given.masks,
      crisp = given.crisp,
    },
    symmetric = given.symmetric,
    seed = given.seed,
  }
  io.stdout:write(("%d tiles, %.1f MiB of pixels\n"):format(set.count, set.bytes / 2 ^ 20))
  io.stdout:flush()
  if given.dry_run then
    return true
  end
  progress.report("painting tiles")
  return report.written(given.output, set:save(given.output, flags.pick(given, atlas.SCHEMA)))
end

---@type tq.Command
return {
  summary = "Make every transition between textures, as a tile set for Tiled",
  inputs = "TEXTURE...",
  example = "tilequilt tileset water.png sand.png grass.png -o coast.tsx --tile-size 64",
  options = SCHEMA,
  run = run,
}

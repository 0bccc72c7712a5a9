-- How maps are drawn: their grid, and the tiles that each layer can use.
local borders = require "tilequilt.tileset.borders"
local core = require "tilequilt.core"
local lattice = require "tilequilt.tileset.lattice"
local layer = require "tilequilt.map.layer"
local options = require "tilequilt.util.options"
local painter = require "tilequilt.tileset.painter"
local surface = require "tilequilt.tileset.surface"

local look = {}

---@class tq.LookOptions
---@field tile_size integer?
---@field grid tq.GridName?
---@field borders tq.BorderOptions?
---@field policy tq.Policy?

-- stylua: ignore
look.SCHEMA = options.join(lattice.SCHEMA, {
  { "borders", "table", default = {}, fields = borders.SCHEMA, help = "how regions meet" },
  { "policy", "function", help = "picks among the tiles that fit, in place of their weights" },
})

look.SURFACE_SCHEMA = surface.SCHEMA

---@class tq.LookContent
---@field seed integer
---@field regions tq.SurfaceOptions[]
---@field overlays { name: string, surfaces: tq.SurfaceOptions[] }[]?
---@field sample fun(source: tq.Source, x: number, y: number, width: integer, height: integer): tq.Field

---@class tq.Look
---@field tile_size integer
---@field grid tq.GridName
---@field margin integer how many cells a map needs around its area
---@field lattice tq.Lattice
---@field names string[] of the regions
---@field layers tq.Layer[] from the ground up
---@field settings tq.LookOptions
---@field sample fun(source: tq.Source, x: number, y: number, width: integer, height: integer): tq.Field

---@param self tq.Look
---@param given tq.SurfaceOptions[]
---@param seed integer
---@param overlay string?
---@return tq.Painter
local function painter_for(self, given, seed, overlay)
  local surfaces, settings = {}, self.settings.borders
  for i, art in ipairs(given) do
    surfaces[i] = surface.new(art, { lattice = self.lattice, seed = seed, overlay = overlay })
  end
  local hard = settings.method == "hard" and not overlay
  return painter.new {
    lattice = self.lattice,
    match = hard and "cell" or self.lattice.centered and "neighbors" or "corner",
    surfaces = surfaces,
    borders = settings,
    seed = seed,
  }
end

---@param settings tq.LookOptions checked against the schema
---@param content tq.LookContent
---@return tq.Look
function look.new(settings, content)
  local self = {
    tile_size = settings.tile_size,
    grid = settings.grid,
    margin = 2,
    lattice = lattice.new(settings.grid, settings.tile_size, settings.borders.method == "hard"),
    layers = {},
    settings = settings,
    sample = content.sample,
  }
  local function add_layer(overlay, supply)
    for _, shape in ipairs(supply.shapes) do
      local seed = core.hash(content.seed, "tiles", overlay or "", shape.name)
      table.insert(self.layers, layer.new(self.lattice, supply, shape, overlay, seed, content.seed))
    end
  end
  local ground = painter_for(self, content.regions, content.seed)
  self.names = ground.names
  add_layer(nil, ground)
  for _, overlay in ipairs(content.overlays or {}) do
    add_layer(overlay.name, painter_for(self, overlay.surfaces, content.seed, overlay.name))
  end
  return self
end

return look

-- Masks, which replace the weights that a four-sided tile is painted with.
local class_masks = require "tilequilt.tileset.class_masks"
local errors = require "tilequilt.util.errors"
local ramp_masks = require "tilequilt.tileset.ramp_masks"

local masks = {}

---@class tq.Masks
---@field count fun(self: tq.Masks, labels: integer[]): integer how many variants they give a tile
---@field apply fun(self: tq.Masks, job: table, variant: integer) changes the job of a border tile
---@field center fun(self: tq.Masks, variant: integer): tq.Field? the weights of a variant's own cut

---@param settings tq.BorderOptions
---@param lattice tq.Lattice
---@param seed integer
---@return tq.Masks? masks nil where the painter's own will do
function masks.new(settings, lattice, seed)
  local simple = settings.method == "simple"
  if not simple and not settings.masks or settings.method == "hard" then
    return nil
  elseif lattice.stagger then
    errors.raise(
      '"borders": %s only for square and isometric tiles',
      simple and '"simple" is' or '"masks" are'
    )
  end
  return (simple and ramp_masks or class_masks).new(settings.masks, lattice, seed)
end

return masks

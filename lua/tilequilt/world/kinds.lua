-- The kinds of buildings and scatter in a recipe: their options, and how they look.
local class = require "tilequilt.util.class"
local errors = require "tilequilt.util.errors"
local load = require "tilequilt.raster.load"
local objects = require "tilequilt.world.objects"
local options = require "tilequilt.util.options"
local properties = require "tilequilt.map.properties"
local sprites = require "tilequilt.sprite.catalog"

local kinds = {}

local DRAWN_VARIANTS = 6

-- stylua: ignore
kinds.SCHEMA = {
  { "name", "string", required = true, help = "how the recipe and the game refer to it" },
  { "on", "string|list",
    help = "the regions that it may stand on; the passable ones unless given" },
  { "sprite", "string|image|list|function", of = { type = "string|image" }, min = 1,
    help = "a PNG, an image or a ready-made sprite's name; a list of variants; or a function of "
      .. "the width, the height and a variant's number" },
  { "color", "color", help = "the main color of a ready-made sprite" },
  properties.SPEC,
}

---@class tq.Kind
---@field name string
---@field what string how messages name it
---@field group "building"|"scatter"
---@field seed integer
---@field allowed string the set of regions
---@field variants (tq.Image|fun(width: integer, height: integer): tq.Image)[]
---@field appearances table<integer, table>

---@param kind tq.Kind
---@param plan tq.Plan
---@param art any one entry of the kind's `sprite`
local function add_variants(kind, plan, art)
  local ready_made = type(art) == "string" and sprites.has(art)
  if not ready_made and type(art) ~= "function" then
    options.forbid(kind, { "color" }, kind.what, "on a picture")
    local image = load.image_or_name(art, kind.what .. ': "sprite"', sprites.NAMES)
    local overhang =
      objects.overhang(image, kind.min_width or 1, kind.min_height or 1, plan.tile_size)
    plan.overhang = math.max(plan.overhang, overhang)
    if overhang > 64 then
      errors.raise('%s: "sprite" reaches %d cells beyond it; resize it', kind.what, overhang)
    end
    return table.insert(kind.variants, image:copy())
  end
  for variant = 1, DRAWN_VARIANTS do
    table.insert(kind.variants, function(width, height)
      if ready_made then
        return sprites.sprite(art, {
          tile_size = plan.tile_size,
          width = width,
          height = height,
          variant = variant,
          color = kind.color,
          door = kind.door,
        })
      end
      local image = art(width, height, variant)
      if class.of(image) ~= "image" then
        errors.blame(
          art,
          '%s: "sprite" must give an image, got %s',
          kind.what,
          errors.describe(image)
        )
      end
      objects.check_overhang(
        { name = kind.name, sprite = image, width = width, height = height },
        plan
      )
      return image:copy()
    end)
  end
end

---Completes a checked entry of `buildings` or `scatter`, and loads its art.
---@param kind table
---@param group "building"|"scatter"
---@param plan tq.Plan
function kinds.prepare(kind, group, plan)
  kind.group, kind.variants, kind.appearances = group, {}, {}
  kind.seed = plan:seed_for(group, kind.name)
  kind.allowed = plan:region_set(kind.on, kind.what .. ': "on"')
  kind.properties = properties.check(kind.properties, kind.what)
  local art = kind.sprite or sprites.guess(kind.name, group)
  for _, variant in ipairs(type(art) == "table" and art or { art }) do
    add_variants(kind, plan, variant)
  end
end

---The metatable of a kind's objects of one size and variant.
---@param kind tq.Kind
---@param hash integer
---@param width integer
---@param height integer
---@return table
function kinds.appearance(kind, hash, width, height)
  local variant = hash % #kind.variants + 1
  local key = (variant * 128 + width) * 128 + height
  if not kind.appearances[key] then
    local art = kind.variants[variant]
    local appearance =
      objects.appearance(kind.group, type(art) == "function" and art(width, height) or art)
    appearance.__index.properties = kind.properties
    kind.appearances[key] = appearance
  end
  return kind.appearances[key]
end

---The metatables of all the variants of a kind of scatter.
---@param kind tq.Kind
---@return table[]
function kinds.appearances(kind)
  if not kind.looks then
    local looks = {}
    for variant = 1, #kind.variants do
      looks[variant] = kinds.appearance(kind, variant - 1, 1, 1)
    end
    kind.looks = looks
  end
  return kind.looks
end

return kinds

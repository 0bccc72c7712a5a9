-- Packs tiles of one size into pictures.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local image = require "tilequilt.raster.image"

local atlas = {}

---@class tq.AtlasOptions
---@field extrude integer?
---@field max_size integer?

-- stylua: ignore
atlas.SCHEMA = {
  { "extrude", "integer", default = 1, min = 0, max = 32,
    help = "pixels of each tile's edge repeated around it, against bleeding" },
  { "max_size", "integer", default = 4096, min = 16, max = 16384,
    help = "the longest side of an atlas; more tiles start another" },
}

---One picture of an atlas, with tiles in rows.
---@class tq.AtlasPage
---@field first integer the position of its first tile among all, from 1
---@field count integer
---@field columns integer
---@field width integer
---@field height integer

---Splits tiles into pages that are about as wide as high.
---@param count integer
---@param width integer of a tile, with its extrusion
---@param height integer
---@param max_size integer
---@return tq.AtlasPage[]
function atlas.pages(count, width, height, max_size)
  local most_columns, most_rows = math.floor(max_size / width), math.floor(max_size / height)
  if most_columns < 1 or most_rows < 1 then
    errors.raise('a tile needs %dx%d pixels of an atlas: raise "max_size"', width, height)
  end
  local pages = {}
  for first = 1, count, most_columns * most_rows do
    local here = math.min(count - first + 1, most_columns * most_rows)
    local columns = math.ceil(math.max(math.sqrt(here * height / width), here / most_rows))
    columns = math.min(columns, most_columns, here)
    pages[#pages + 1] = {
      first = first,
      count = here,
      columns = columns,
      width = columns * width,
      height = math.ceil(here / columns) * height,
    }
  end
  return pages
end

---@param page tq.AtlasPage
---@param images tq.Image[] of this page's tiles
---@param extrude integer
---@return tq.Image
function atlas.draw(page, images, extrude)
  local picture = image.new(page.width, page.height)
  for i, tile in ipairs(images) do
    local width, height = tile:size()
    local x = (i - 1) % page.columns * (width + 2 * extrude) + extrude
    local y = math.floor((i - 1) / page.columns) * (height + 2 * extrude) + extrude
    core.paste_extruded(picture, tile, x, y, extrude)
  end
  return picture
end

return atlas

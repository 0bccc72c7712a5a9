local tq = require "tilequilt"

local SIZE, GAP = 24, 16

-- A tile as blocks, from the regions at its points.
local function draw(target, left, top, tile, match)
  local r = tile.regions
  local blocks = match == "edge" and { false, r[1], false, r[2], "land", r[3], false, r[4], false }
    or r
  local side = math.floor(math.sqrt(#blocks))
  local step = math.floor(SIZE / side)
  target:fill(left, top, SIZE, SIZE, 120, 184, 226)
  for i, region in ipairs(blocks) do
    if region == "land" then
      local x, y = (i - 1) % side * step, math.floor((i - 1) / side) * step
      target:fill(left + x, top + y, step, step, 86, 150, 66)
    end
  end
end

local picture, left = tq.image.new(27 * (SIZE + 1) + 3 * GAP, 7 * (SIZE + 1), "#fff"), 0
for _, entry in ipairs {
  { "corner16", 4, 4 },
  { "edge16", 4, 4 },
  { "blob47", 12, 4 },
  { "blob49", 7, 7 },
} do
  local columns, sheet = entry[2], tq.image.new(2 * entry[2], 2 * entry[3], "#000")
  local set = tq.tileset.from_sheet(sheet, { layout = entry[1], regions = { "water", "land" } })
  for i, tile in ipairs(set:tiles()) do
    local column, row = (i - 1) % columns, math.floor((i - 1) / columns)
    draw(picture, left + column * (SIZE + 1), row * (SIZE + 1), tile, set.match)
  end
  left = left + columns * (SIZE + 1) + GAP
end
assert(picture:save("docs/images/sheet-layouts.png", { compression = "smallest" }))

local island = assert(tq.load("examples/spreadsheet_level.lua")):area(4, 1, 33, 21):render()
island = island:resize(33 * 11, 21 * 11, { edge = "clamp" })
assert(island:save("docs/images/spreadsheet-level.png", { compression = "smallest" }))

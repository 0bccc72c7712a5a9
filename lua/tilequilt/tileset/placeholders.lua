-- What a region or a road looks like when it has only a name.
local core = require "tilequilt.core"

local placeholders = {}

---@class tq.Placeholder
---@field material string
---@field color string?
---@field width number?
---@field directional boolean?
---@field border table?

local RAILS = {
  width = 0,
  roughness = 0,
  overlap = 0.22,
  outline = { 92, 58, 32, 255 },
  outline_width = 0.09,
  shadow = { 8, 24, 48, 150 },
  shadow_width = 0.24,
}

-- A name is searched for these words in order.
-- stylua: ignore
local KNOWN = {
  { "bridge pier deck", { material = "planks", width = 0.74, directional = true, border = RAILS } },
  { "lane path trail track", { material = "dirt", color = "#c2a06b", width = 0.46 } },
  { "road street highway trunk", { material = "cobbles" } },
  { "deep ocean", { material = "water", color = "#2f7fbc" } },
  { "water sea lake river stream pond shallow oasis", { material = "water" } },
  { "lava magma", { material = "rock", color = "#d9541e" } },
  { "forest wood jungle taiga", { material = "grass", color = "#4b8a3c" } },
  { "swamp marsh bog moor", { material = "grass", color = "#66803f" } },
  { "savanna steppe tundra heath", { material = "grass", color = "#a9ad5a" } },
  { "grass meadow plain field lawn", { material = "grass" } },
  { "sand beach desert dune shore coast", { material = "sand" } },
  { "snow ice glacier peak", { material = "snow" } },
  { "cobble paving plaza floor wall", { material = "cobbles" } },
  { "rock stone mountain cliff hill", { material = "rock" } },
  { "dirt mud soil earth farm", { material = "dirt" } },
  { "plank", { material = "planks" } },
  { "land", { material = "grass" } },
}

---Words count from their start, so "deep_water" and "woods" are known, but not "spice".
---@param name string
---@return tq.Placeholder
function placeholders.find(name)
  local words = " " .. name:lower():gsub("[^a-z]", " ")
  for _, entry in ipairs(KNOWN) do
    for word in entry[1]:gmatch("%S+") do
      if words:find(" " .. word, 1, true) then
        return entry[2]
      end
    end
  end
  local function channel(i)
    return 90 + math.floor(110 * core.random(name, i))
  end
  return { material = "dirt", color = ("#%02x%02x%02x"):format(channel(1), channel(2), channel(3)) }
end

return placeholders

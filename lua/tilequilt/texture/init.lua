-- Textures: operations that keep an image or a field seamless, and ready-made materials.
local core = require "tilequilt.core"

---@alias tq.Texture tq.Image|tq.Field

for _, topic in ipairs { "arrange", "filter", "tone", "combine", "relief", "seamless" } do
  for name, method in pairs(require("tilequilt.texture." .. topic).methods) do
    core.types.image[name], core.types.field[name] = method, method
  end
end

return { material = require("tilequilt.texture.materials").make }

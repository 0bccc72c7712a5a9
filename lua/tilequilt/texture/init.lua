-- Gives images and fields the operations of this folder, which keep them seamless.
local core = require "tilequilt.core"

---@alias tq.Texture tq.Image|tq.Field

for _, topic in ipairs { "arrange", "filter", "tone", "combine", "relief", "seamless" } do
  for name, method in pairs(require("tilequilt.texture." .. topic).methods) do
    core.types.image[name], core.types.field[name] = method, method
  end
end

-- Draws the tutorial's world as it is at each of its pictures, from the page's own code.
local files = require "tilequilt.util.files"

local code = ""
for block, picture in
  assert(files.read "docs/tutorial.md"):gmatch("```lua\n(.-)```.-%((images/.-)%)")
do
  code = code .. block:gsub("\nreturn .*", "\n")
  local world = assert(load(code .. "recipe.tile_size = 10 return tq.world(recipe)"))()
  assert(world:area(0, 0, 64, 36):render():save("docs/" .. picture, { compression = "smallest" }))
end

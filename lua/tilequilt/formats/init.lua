-- The formats that a map can be saved in besides PNG, by extension.
local tmx = require "tilequilt.formats.tmx"

---@type table<string, fun(map: tq.TiledMap, path: string): tq.Output[]>
return { tmx = tmx.map_files }

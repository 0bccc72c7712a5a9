-- `tilequilt new`: a folder with a recipe to start from.
local core = require "tilequilt.core"
local files = require "tilequilt.util.files"
local json = require "tilequilt.formats.json"
local paths = require "tilequilt.util.paths"
local report = require "tilequilt.cli.report"

local RECIPE = [[
-- Change something, and look again:
--   tilequilt render world.lua            draws world.png (with --watch, each time you save)
--   tilequilt render world.lua --seeds 9  shows nine other worlds
--   tilequilt export world.lua            writes world.tmx, for Tiled
local tq = require "tilequilt"

-- A source has a value everywhere. Noise runs from about -1 to 1; a lower frequency is wider.
local height = tq.noise { frequency = 0.012, octaves = 4 }
local woods = tq.noise { frequency = 0.04, octaves = 2, seed = "woods" }

return tq.world {
  seed = 3, -- any number or word
  tile_size = 32,
  height = height,

  -- The first match wins, and the last takes the rest. A name brings ready-made art; for your
  -- own, add color = "#2f6690" or texture = "photo.png".
  regions = {
    { name = "deep water", where = height:below(-0.42), passable = false },
    { name = "water", where = height:below(-0.28), passable = false },
    { name = "sand", where = height:below(-0.2), road_cost = 2 },
    { name = "rock", where = height:above(0.55), road_cost = 6 },
    { name = "grass" },
  },
  rivers = { region = "water" },

  villages = { on = "grass" },
  buildings = {
    { name = "house", on = "grass", size = { { 2, 3 }, 2 }, distance = { water = { min = 2 } } },
    { name = "field", on = "grass", size = { 3, 3 }, distance = { village = { min = 7 } } },
  },
  roads = { lanes = {}, bridges = { over = "water" } },

  -- No two of a kind stand nearer than their radius. A source as the density makes clearings.
  scatter = {
    { name = "tree", on = "grass", radius = 1.2, density = woods:remap(0, 0.3, 0, 1):max(0.02) },
    { name = "rock", on = { "rock", "sand" }, radius = 3, density = 0.4 },
    { name = "flowers", on = "grass", radius = 2, density = woods:below(-0.3) * 0.5 },
  },
}
]]

---Points the Lua language server at this installation, whose annotations give completion.
---@return string
local function editor_settings()
  local library = debug.getinfo(1, "S").source:match("^@(.*)tilequilt.cli.commands.new%.lua$")
  return json.encode {
    ["runtime.version"] = rawget(_G, "jit") and "LuaJIT" or _VERSION,
    ["workspace.library"] = { library and core.real_path(library .. ".") },
    ["workspace.checkThirdParty"] = false,
  }
end

---@param folder string
---@return true? ok
---@return string? reason
local function make_folders(folder)
  local kind, parent = core.file_info(folder), paths.split(folder)
  if kind then
    return kind == "folder" or nil, "it is a file"
  elseif parent ~= folder then
    make_folders(parent)
  end
  return core.make_folder(folder)
end

---@param inputs string[]
---@return true? ok
---@return string? message
local function run(inputs)
  local folder = inputs[1]:gsub("(.)/+$", "%1")
  local recipe, settings = paths.join(folder, "world.lua"), paths.join(folder, ".luarc.json")
  if core.file_info(recipe) then
    return nil, ('"%s" is already there; name another folder'):format(recipe)
  end
  local ok, message = make_folders(folder)
  if not ok then
    return nil, ('cannot make the folder "%s": %s'):format(folder, message)
  end
  local outputs = { { path = recipe, content = RECIPE } }
  if not core.file_info(settings) then
    outputs[2] = { path = settings, content = editor_settings() }
  end
  ok, message = files.write_all(outputs)
  if ok then
    report.note(('wrote %s; next, try: tilequilt render "%s"'):format(recipe, recipe))
  end
  return ok, message
end

---@type tq.Command
return {
  summary = "Start a world: write a recipe, and settings for your editor",
  inputs = "FOLDER",
  example = "tilequilt new my-world",
  options = {},
  run = run,
}

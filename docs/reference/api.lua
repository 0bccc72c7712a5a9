-- The public interface as data: every function, method and command, with its comment and options.
local annotations = require "docs.reference.annotations"
local class = require "tilequilt.util.class"
local schemas = require "docs.reference.schemas"

-- The classes of the library are local to their files, so they are caught as they are made.
local methods_by_file = {}
local new_class = class.new
function class.new(name)
  local file = debug.getinfo(2, "S").source:match("lua/tilequilt/(.*)%.lua$")
  methods_by_file[file] = new_class(name)
  return methods_by_file[file]
end

rawset(_G, "love", {}) -- the adapter is only read here, never run
package.loaded["tilequilt.love.native"], package.loaded["love.image"] = true, true

local core = require "tilequilt.core"
local modules = { { "tq", require "tilequilt" }, { "tqlove", require "tilequilt.love" } }
for _, kind in ipairs { "image", "field", "grid" } do
  methods_by_file["raster/" .. kind] = core.types[kind]
end

-- What users get hold of: the name in the reference, the annotated class and its file.
local CLASSES = {
  { "image", "tq.Image", "raster/image" },
  { "field", "tq.Field", "raster/field" },
  { "grid", "tq.Grid", "raster/grid" },
  { "source", "tq.Source", "source/graph" },
  { "quilt", "tq.Quilt", "terrain/quilt" },
  { "kit", "tq.Kit", "texture/kit" },
  { "tileset", "tq.Tileset", "tileset/set" },
  { "map", "tq.Map", "map/map" },
  { "tile_cell", "tq.TileCell", "map/policy" },
  { "world", "tq.World", "world/class" },
  { "stream", "tq.Stream", "world/stream" },
  { "cell", "tq.Cell", "world/cell" },
  { "site", "tq.Site", "world/site" },
  { "block", "tq.Block", "world/block" },
  { "modifier", "tq.Modifier", "world/modifier" },
  { "view", "tq.LoveView", "love/view" },
}

---@class docs.Entry: docs.Comment
---@field name string
---@field options tq.Schema

local function public_keys(holder)
  local keys = {}
  for key in pairs(holder) do
    keys[#keys + 1] = key:sub(1, 1) ~= "_" and key or nil
  end
  table.sort(keys, function(a, b) -- a recipe's keys are described first, and others refer to them
    return (a == "world" and "" or a) < (b == "world" and "" or b)
  end)
  return keys
end

---@param name string
---@param fn function
---@param declared table? the `@field` of a method that is written in C
---@return docs.Entry
local function describe(name, fn, declared)
  local info = debug.getinfo(fn, "S")
  local entry
  if declared then
    entry = { text = declared.note, params = {} }
    annotations.take_signature(entry, declared.type)
  else
    assert(info.what ~= "C", name .. " has no annotation")
    entry = annotations.above(annotations.lines(info.source:sub(2)), info.linedefined)
  end
  if entry.params[1] and (entry.params[1].name == "self" or entry.params[1].name == "owner") then
    table.remove(entry.params, 1)
  end
  local needed = debug.getinfo(fn, "u").nparams
    - ((name:find(":") or name == "tq.terrain") and 1 or 0)
  assert(entry.text ~= "" and #entry.params >= needed, name .. " is not fully annotated")
  entry.name, entry.options = name, schemas.of(fn)
  return entry
end

local function add_functions(entries, prefix, holder)
  for _, key in ipairs(public_keys(holder)) do
    local name, value = prefix .. "." .. key, holder[key]
    local callable = type(value) == "table" and getmetatable(value) and getmetatable(value).__call
      or value
    if type(callable) == "function" then
      entries[#entries + 1] = describe(name, callable)
    end
    if type(value) == "table" then
      add_functions(entries, name, value)
    end
  end
  return entries
end

local function describe_class(name, annotated, file)
  local comment = annotations.of_class("lua/tilequilt/" .. file .. ".lua", annotated)
  local section, declared = { name = name, text = comment.text, fields = {}, entries = {} }, {}
  local methods = methods_by_file[file]
  for _, field in ipairs(comment.fields) do
    declared[field.name] = field
    section.fields[#section.fields + 1] = not methods[field.name] and field or nil
  end
  for i, key in ipairs(public_keys(methods)) do
    section.entries[i] = describe(name .. ":" .. key, methods[key], declared[key])
  end
  return section
end

local api = { sections = {}, commands = {} }
for _, module in ipairs(modules) do
  table.insert(
    api.sections,
    { name = module[1], text = "", fields = {}, entries = add_functions({}, module[1], module[2]) }
  )
end
for _, known in ipairs(CLASSES) do
  table.insert(api.sections, describe_class(known[1], known[2], known[3]))
end
for _, file in ipairs(require("tilequilt.util.files").list "lua/tilequilt/cli/commands") do
  local name = file:gsub("%.lua$", "")
  table.insert(
    api.commands,
    { name = name, options = require("tilequilt.cli.commands." .. name).options }
  )
end
return api

-- Loads recipes and their art through love.filesystem, which also reads inside a .love file.
local loader = require "tilequilt.world.load"
local scope = require "tilequilt.util.scope"

local recipe = {}

---What a thread needs to make the same world again.
---@type table<tq.World, { path: string, seed: integer|string|nil }>
recipe.origins = setmetatable({}, { __mode = "k" })

---love.filesystem refuses "." and ".." in a path.
---@param path string
---@return string
local function simplify(path)
  local names = {}
  for name in path:gmatch("[^/\\]+") do
    if name == ".." and names[1] and names[#names] ~= ".." then
      names[#names] = nil
    elseif name ~= "." then
      names[#names + 1] = name
    end
  end
  return table.concat(names, "/")
end

---LÖVE does not say what a symbolic link leads to. It reads through one, but lists none.
---@param path string
---@return "file"|"directory"|"other"|nil
local function kind_of(path)
  local kind = (love.filesystem.getInfo(path) or {}).type
  return kind == "symlink" and "file" or kind
end

---@param wanted "file"|"directory"
---@param fetch fun(path: string): any, any
---@return fun(path: string): any, string?
local function reader(wanted, fetch)
  return function(path)
    path = simplify(path)
    local kind = kind_of(path)
    if kind == wanted then
      return fetch(path)
    end
    return nil,
      not kind and "it is neither in the game nor in its save directory"
        or wanted == "directory" and "it is not a folder"
        or kind == "directory" and "it is a folder"
        or "it is not a regular file"
  end
end

---As `tq.load`, with every path read through love.filesystem.
---@param path string
---@param given { seed: integer|string|nil }?
---@return tq.World? world nil if the file cannot be read
---@return string? message
function recipe.load(path, given)
  local world, message = scope.within({
    read = reader("file", love.filesystem.read),
    size = function(file)
      return (love.filesystem.getInfo(simplify(file)) or {}).size
    end,
    list = reader("directory", love.filesystem.getDirectoryItems),
  }, loader.load, path, given)
  if world then
    recipe.origins[world] = { path = path, seed = given and given.seed }
  end
  return world, message
end

return recipe

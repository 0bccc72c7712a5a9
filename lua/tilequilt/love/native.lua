-- Loads the core, from wherever a game keeps it. LÖVE finds it in a game's folder, but a system
-- cannot load a library from inside a .love file, and LÖVE does not look beside one.
require "love.data"
require "love.system"
require "love.thread"

local filesystem = love.filesystem

local EXTENSIONS = { Windows = { "dll" }, ["OS X"] = { "dylib", "so" } }
local extensions = EXTENSIONS[love.system.getOS()] or { "so" }

-- "" for a library at the top of the game, or such as "lib/".
local folder = debug.getinfo(1, "S").source:match("^@(.*)tilequilt.love.native%.lua$") or ""

---Copies the core to the save directory, and puts it on LÖVE's path. The copy's folder is named
---after its content, so that no version of a game loads or overwrites the core of another.
---@param name string
---@param bytes string
---@return string path
local function unpack_core(name, bytes)
  local digest = love.data.encode("string", "hex", love.data.hash("md5", bytes))
  local root = "tilequilt-" .. digest:sub(1, 12)
  local copy = root .. "/" .. name
  if filesystem.read(copy) ~= bytes then
    filesystem.createDirectory(root .. "/tilequilt")
    local ok, message = filesystem.write(copy, bytes)
    if not ok then
      error("cannot copy tilequilt's core to the save directory: " .. message, 0)
    end
  end
  local known = filesystem.getCRequirePath()
  if not known:find(root, 1, true) then
    filesystem.setCRequirePath(root .. "/??;" .. known)
  end
  return filesystem.getSaveDirectory() .. "/" .. copy
end

---@param path string
---@return boolean
local function exists(path)
  local file = io.open(path, "rb")
  return file ~= nil and file:close()
end

---The core that came with the game, as a file that the system can load.
---@return string? path
local function find_core()
  for _, extension in ipairs(extensions) do
    local name = "tilequilt/core." .. extension
    local beside = filesystem.getSourceBaseDirectory() .. "/" .. name
    if filesystem.getInfo(folder .. name) then
      local path = filesystem.getRealDirectory(folder .. name) .. "/" .. folder .. name
      return exists(path) and path or unpack_core(name, (filesystem.read(folder .. name)))
    elseif exists(beside) then
      return beside
    end
  end
end

local function load_core()
  local path = find_core()
  local open, reason
  if path then
    open, reason = package.loadlib(path, "luaopen_tilequilt_core")
  end
  package.preload["tilequilt.core"] = package.preload["tilequilt.core"] or open
  -- LÖVE's own search comes next. It finds an installed core, and on Windows it alone can open a
  -- path with letters outside the system's code page.
  if not pcall(require, "tilequilt.core") then
    local missing = ('the game has no "%stilequilt/core.%s"'):format(folder, extensions[1])
    local message = "cannot load tilequilt's core: %s; build it for this system with `make love`"
    error(message:format(reason or missing), 0)
  end
end

-- The channel is only a lock, for threads that start together.
love.thread.getChannel("tilequilt.love.native"):performAtomic(load_core)

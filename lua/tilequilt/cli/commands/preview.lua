-- Starts love/preview in LÖVE, which runs LuaJIT whatever Lua runs this command.
local core = require "tilequilt.core"
local files = require "tilequilt.util.files"
local options = require "tilequilt.util.options"
local recipe = require "tilequilt.cli.recipe"

local SIGINT = 2
local IS_WINDOWS = package.config:sub(1, 1) == "\\"
local USUAL_PROGRAMS = IS_WINDOWS and { "love", [[C:\Program Files\LOVE\lovec.exe]] }
  or { "love", "/Applications/love.app/Contents/MacOS/love" }

---@param words string[]
---@param redirection string
---@return string
local function command_line(words, redirection)
  local quoted = {}
  for i, word in ipairs(words) do
    quoted[i] = IS_WINDOWS and '"' .. word:gsub('"', "") .. '"'
      or "'" .. word:gsub("'", "'\\''") .. "'"
  end
  -- cmd.exe strips the outermost pair of quotes.
  return (IS_WINDOWS and '"%s%s"' or "%s%s"):format(table.concat(quoted, " "), redirection)
end

---An argument of plain letters, which neither a shell nor LÖVE's own options can misread.
---@param key string
---@param value string
---@return string
local function encode(key, value)
  return key
    .. "-"
    .. value:gsub("[^0-9A-Za-z]", function(character)
      return ("_%02x"):format(character:byte())
    end)
end

---@param wanted string?
---@return string? program
---@return string? message
local function find_love(wanted)
  for _, program in ipairs(wanted and { wanted } or USUAL_PROGRAMS) do
    local pipe = io.popen(command_line({ program, "--version" }, " 2>&1"))
    local version, major = pipe:read("*a"):match("LOVE ((%d+)[%d.]*)")
    pipe:close()
    if version and tonumber(major) < 11 then
      return nil, ("preview needs LÖVE 11 or later, and this is %s"):format(version)
    elseif version then
      return program
    end
  end
  return nil,
    wanted and ('--love: "%s" is not LÖVE\'s program'):format(wanted)
      or "preview needs LÖVE: install it (`apt install love`, or love2d.org) or name it"
        .. " with --love; without it, `tilequilt render --watch` redraws a picture"
end

---LuaRocks and `make` both keep a build for LuaJIT beside that for Lua 5.4, under "5.1".
---@param path string
---@return string
local function for_luajit(path)
  return (path:gsub("^(.*[/\\])5%.%d([/\\])", "%15.1%2"))
end

---@return string? folder that holds the Lua files
---@return string core or a message
local function find_library()
  local is_5_1, found = _VERSION == "Lua 5.1", nil
  for template in package.cpath:gmatch("[^;]+") do
    local path = template:gsub("%?", "tilequilt/core")
    local candidate = is_5_1 and path or for_luajit(path)
    found = found or (is_5_1 or candidate ~= path) and core.file_info(candidate) and candidate
  end
  if not found then
    return nil,
      "preview runs in LÖVE, which needs tilequilt built for LuaJIT too: in its checkout, run"
        .. " `make install LUA=luajit` or `luarocks --lua-version 5.1 make`"
  end
  -- If that build has Lua files of its own, they are the ones that match it.
  local own = debug.getinfo(1, "S").source:match("^@(.*[/\\])tilequilt.cli.commands") or "./"
  local twin = for_luajit(own)
  return core.file_info(twin .. "tilequilt/love/preview/main.lua") and twin or own, found
end

---Without one, LÖVE may open a window that nobody can see, and never end.
---@return boolean
local function has_display()
  for _, variable in ipairs { "DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER" } do
    if (os.getenv(variable) or "") ~= "" then
      return true
    end
  end
  return IS_WINDOWS or core.file_info("/System/Library") ~= nil -- macOS
end

---@param inputs string[]
---@param given table
---@return true? ok
---@return string? message
local function run(inputs, given)
  local path = inputs[1]
  local text, unreadable = files.read(path)
  if not text then
    return nil, unreadable
  end
  local program, missing = find_love(given.love)
  if not program then
    return nil, missing
  end
  local folder, native = find_library()
  if not folder then
    return nil, native
  elseif not has_display() then
    return nil, "preview needs a display; without one, `tilequilt render --watch` redraws a picture"
  end
  local words = {
    program,
    (core.real_path(folder) or folder) .. "/tilequilt/love/preview",
    encode("library", folder:sub(1, -2)),
    encode("core", native),
    encode("recipe", path),
  }
  if given.seed then
    local is_word = type(given.seed) == "string"
    words[#words + 1] = is_word and encode("word", given.seed)
      or encode("number", ("%.0f"):format(given.seed))
  end
  if given.area then
    words[#words + 1] = encode("area", table.concat(given.area, ","))
  end
  -- Ctrl-C is one way to close the window. LuaJIT gives only a number, which is then the signal's.
  local status, how, number = os.execute(command_line(words, ""))
  local interrupted = status == SIGINT or how == "signal" and number == SIGINT
  if not (status == true or status == 0 or interrupted) then
    return nil, "the preview ended with an error"
  end
  return true
end

---@type tq.Command
return {
  summary = "Explore a world in a window that follows your edits",
  inputs = "RECIPE",
  example = "tilequilt preview world.lua --seed 7",
  options = options.join(recipe.SCHEMA, {
    { "love", "string", placeholder = "PROGRAM", help = "LÖVE, if it is not on the PATH" },
  }),
  run = run,
}

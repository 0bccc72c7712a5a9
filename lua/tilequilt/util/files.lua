-- All reading and writing of files. A failure gives nil and a message, and loses nothing.
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"
local paths = require "tilequilt.util.paths"
local scope = require "tilequilt.util.scope"

local files = {}

local MAX_BYTES = 2 ^ 30

---@param path string
---@return string path relative to the working directory, or absolute
function files.resolve(path)
  return paths.join(scope.current().folder, options.value("string", path, "the path"))
end

---@param message string? from the io library, which may put the path first
---@return string
local function reason_of(message)
  return (tostring(message):gsub("^.*: ", ""))
end

---@param path string
---@return string? bytes
---@return string? reason
local function read_disk(path)
  local kind, size = core.file_info(path)
  if kind ~= "file" then
    return nil, kind == "folder" and "it is a folder" or kind and "it is not a regular file" or size
  elseif size > MAX_BYTES then
    return nil, "it is larger than the limit of 1 GiB"
  end
  local file, message = io.open(path, "rb")
  if not file then
    return nil, reason_of(message)
  end
  local bytes, reason = file:read("*a")
  file:close()
  return bytes, reason
end

---@param path string
---@return string? bytes
---@return string? message
function files.read(path)
  path = files.resolve(path)
  local current = scope.current()
  if current.seen then
    table.insert(current.seen, path)
  end
  local bytes, reason = (current.read or read_disk)(path)
  if not bytes then
    return nil, ('cannot read "%s": %s'):format(path, reason)
  end
  return bytes
end

---Reads a file and decodes it, naming the file if either fails.
---@generic T
---@param path string
---@param decode fun(bytes: string): T?, string?
---@return T? value
---@return string? message
function files.load(path, decode)
  local bytes, message = files.read(path)
  if not bytes then
    return nil, message
  end
  local value, reason = decode(bytes)
  if not value then
    return nil, ('cannot read "%s": %s'):format(files.resolve(path), reason)
  end
  return value
end

---@param folder string
---@return string[]? names sorted, without those that start with a dot
---@return string? message
function files.list(folder)
  folder = files.resolve(folder)
  local packed, reason = core.list_folder(folder)
  if not packed then
    return nil, ('cannot read "%s": %s'):format(folder, reason)
  end
  local names = {}
  for name in packed:gmatch("%Z+") do
    names[#names + 1] = name:sub(1, 1) ~= "." and name or nil
  end
  table.sort(names)
  return names
end

---A file's bytes, or a function that writes them piece by piece.
---@alias tq.FileContent string|fun(write: fun(bytes: string))

---@param path string
---@param content tq.FileContent
---@return string? reason
local function write_disk(path, content)
  local file, failure = io.open(path, "wb")
  if not file then
    return reason_of(failure)
  end
  local function write(bytes)
    failure = failure or select(2, file:write(bytes))
  end
  local ok, raised = pcall(function()
    if type(content) == "string" then
      write(content)
    else
      content(write)
    end
  end)
  local _, not_closed = file:close()
  if not ok then
    error(raised, 0)
  end
  return failure or not_closed
end

---@param outputs { path: string, content: tq.FileContent }[]
---@param staged { path: string, temporary: string }[]
---@return string? path the one that failed
---@return string? reason
local function stage_and_rename(outputs, staged)
  for i, output in ipairs(outputs) do
    local path = files.resolve(output.path)
    local kind = core.file_info(path)
    if kind and kind ~= "file" then
      return path, kind == "folder" and "it is a folder" or "it is not a regular file"
    end
    path = core.real_path(path) or path -- writes through a link, and keeps the link
    local unique = core.hash(core.process_id(), tostring(staged), i) % 1e9
    local temporary = paths.join(paths.split(path), (".tilequilt-%d.tmp"):format(unique))
    staged[i] = { path = path, temporary = temporary }
    local reason = write_disk(temporary, output.content)
    if reason then
      return output.path, reason
    end
  end
  for _, file in ipairs(staged) do
    local ok, reason = core.replace_file(file.temporary, file.path)
    if not ok then
      return file.path, reason
    end
  end
end

---Writes several files. None replaces its old version until all of them are whole on the disk.
---@param outputs { path: string, content: tq.FileContent }[]
---@return true? ok
---@return string? message
function files.write_all(outputs)
  local staged = {}
  local ok, failed, reason = pcall(stage_and_rename, outputs, staged)
  if ok and not failed then
    return true
  end
  for _, file in ipairs(staged) do
    os.remove(file.temporary)
  end
  if not ok then
    error(failed, 0)
  end
  return nil, ('cannot write "%s": %s'):format(failed, reason)
end

---@param path string
---@param content tq.FileContent
---@return true? ok
---@return string? message
function files.write(path, content)
  return files.write_all { { path = path, content = content } }
end

return files

-- Keeps a command from writing over what it reads, or twice to one file.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"

local outputs = {}

---@param path string
---@return string
local function identity(path)
  return core.real_path(path) or path
end

---Raises if one of the files to be written is among the others, or among those that are read.
---@param written string[]
---@param read string[]
function outputs.check(written, read)
  local taken = {}
  for _, path in ipairs(read) do
    taken[identity(path)] = path
  end
  for _, path in ipairs(written) do
    if taken[identity(path)] then
      errors.raise('"%s" would be overwritten; write to another file', taken[identity(path)])
    end
    taken[identity(path)] = path
  end
end

return outputs

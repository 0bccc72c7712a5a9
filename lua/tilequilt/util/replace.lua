-- Replaces a set of files as one: all are written under temporary names, and then renamed.
local core = require "tilequilt.core"
local paths = require "tilequilt.util.paths"

local replace = {}

---@class tq.StagedFile
---@field path string with links resolved, so that a link is written through and stays
---@field temporary string
---@field backup string? where the old version waits until the whole set is in place
---@field placed boolean?

---@param path string
---@param content tq.FileContent
---@return string? reason
local function write_temporary(path, content)
  local failure = select(2, core.make_temporary_file(path))
  if failure or type(content) == "string" then
    return failure or select(2, core.append_to_file(path, content))
  end
  local ok, raised = pcall(content, function(bytes)
    failure = failure or select(2, core.append_to_file(path, bytes))
    if failure then
      error(failure) -- to stop making what cannot be stored
    end
  end)
  if not ok and not failure then
    error(raised, 0)
  end
  return failure
end

---@param file tq.StagedFile
---@param is_last boolean nothing can fail after the last, so it needs no way back
---@return string? reason
local function put_in_place(file, is_last)
  local reason
  if not is_last and core.file_info(file.path) then
    file.backup = file.temporary .. ".old"
    if not core.link_file(file.path, file.backup) then
      reason = select(2, core.replace_file(file.path, file.backup))
    end
  end
  if not reason then
    file.placed, reason = core.replace_file(file.temporary, file.path)
  end
  return reason
end

---@param outputs tq.Output[]
---@param obstacle fun(path: string): string?
---@param staged tq.StagedFile[]
---@return string? failed
---@return string? reason
local function stage_and_place(outputs, obstacle, staged)
  local function stage(output, i)
    local path = core.real_path(output.path) or output.path
    local unique = core.hash(core.process_id(), tostring(staged), i) % 1e9
    local temporary = paths.join(paths.split(path), (".tilequilt-%d.tmp"):format(unique))
    staged[i] = { path = path, temporary = temporary }
    return write_temporary(temporary, output.content)
  end
  local function check(output)
    return obstacle(output.path)
  end
  local function place(_, i)
    core.interrupts("hold")
    return put_in_place(staged[i], i == #outputs)
  end
  -- Checked twice: before the work, and after it has read whatever it reads.
  for _, step in ipairs { check, stage, check, place } do
    for i, output in ipairs(outputs) do
      local reason = step(output, i)
      if reason then
        return output.path, reason
      end
    end
  end
end

---@param staged tq.StagedFile[]
local function finish(staged)
  local complete = staged[1] and staged[#staged].placed
  for _, file in ipairs(staged) do
    if file.backup and (complete or core.replace_file(file.backup, file.path)) then
      core.remove_file(file.backup) -- renaming a second name onto the first leaves both
    elseif file.placed and not file.backup and not complete then
      core.remove_file(file.path)
    end
    core.remove_file(file.temporary)
  end
  core.interrupts("release")
end

---After a failure or an error, every file is as it was before.
---@param outputs tq.Output[] with resolved paths
---@param obstacle fun(path: string): string? why a path must not be written
---@return string? failed the path that could not be written
---@return string? reason
function replace.all(outputs, obstacle)
  local staged = {}
  local ok, failed, reason = pcall(stage_and_place, outputs, obstacle, staged)
  finish(staged)
  if not ok then
    error(failed, 0)
  end
  return failed, reason
end

return replace

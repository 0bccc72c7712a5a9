-- What holds while a recipe is being loaded. It lasts for one call, and is then as it was.
local scope = {}

---@class tq.Scope
---@field folder string? where relative paths lead
---@field read (fun(path: string): string?, string?)? reads in place of the disk
---@field size (fun(path: string): integer?)? of a file for `read`, and always given with it
---@field list (fun(folder: string): string[]?, string?)? lists in place of the disk
---@field seen string[]? collects every path that is read
---@field protect boolean? refuses to write over what was seen
---@field progress fun(task: string?, fraction: number?)? shows how long work is going
---@field seed integer|string|nil takes the place of the recipe's
---@field package _number integer? in the order of opening

local OUTSIDE, MAIN = { folder = ".", _number = 0 }, {}

-- The innermost scope of each coroutine, so that one that yields takes its scope with it.
---@type table<thread|table, tq.Scope>
local innermost, opened = setmetatable({}, { __mode = "k" }), 0

---The running coroutine's scope, or else the latest of those that are waiting for it.
---@return tq.Scope
function scope.current()
  local latest = OUTSIDE
  for thread, found in pairs(innermost) do
    local waits = thread == MAIN or coroutine.status(thread) == "normal"
    latest = waits and found._number > latest._number and found or latest
  end
  return innermost[coroutine.running() or MAIN] or latest
end

---@param thread thread|table
---@param before tq.Scope?
---@param ok boolean
---@param ... any
---@return any ...
local function leave(thread, before, ok, ...)
  innermost[thread] = before
  if not ok then
    error((...), 0)
  end
  return ...
end

---Runs an action in a scope. What the scope leaves out, it takes from the one around it.
---@param inner tq.Scope
---@param action function
---@param ... any
---@return any ...
function scope.within(inner, action, ...)
  local thread = coroutine.running() or MAIN
  local before = innermost[thread]
  opened = opened + 1
  inner._number = opened
  innermost[thread] = setmetatable(inner, { __index = scope.current() })
  return leave(thread, before, pcall(action, ...))
end

return scope

-- What holds while a recipe is being loaded. It lasts for one call, and is then as it was.
local scope = {}

---@class tq.Scope
---@field folder string? where relative paths lead
---@field read (fun(path: string): string?, string?)? reads in place of the disk
---@field list (fun(folder: string): string[]?, string?)? lists in place of the disk
---@field seen string[]? collects every path that is read
---@field protect boolean? refuses to write over what was seen
---@field progress fun(task: string?, fraction: number?)? shows how long work is going
---@field seed integer|string|nil takes the place of the recipe's

---@type tq.Scope
local current = { folder = "." }

---@return tq.Scope
function scope.current()
  return current
end

---@param outer tq.Scope
---@param ok boolean
---@param ... any
---@return any ...
local function leave(outer, ok, ...)
  current = outer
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
  local outer = current
  current = setmetatable(inner, { __index = outer })
  return leave(outer, pcall(action, ...))
end

return scope

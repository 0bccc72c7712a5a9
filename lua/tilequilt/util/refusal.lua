-- Lets a reader give up from any depth. Its caller gets nil and the reason; other errors pass.
local refusal = {}

local Refusal = {}

---@param format string
---@param ... any
function refusal.refuse(format, ...)
  error(setmetatable({ reason = format:format(...) }, Refusal), 0)
end

---As `assert`, for a result of nil and a reason.
---@generic T
---@param value T?
---@param reason string?
---@return T
function refusal.demand(value, reason)
  return value or refusal.refuse("%s", reason)
end

---@generic T
---@param read fun(...): T
---@param ... any
---@return T? value
---@return string? reason
function refusal.catch(read, ...)
  local ok, result = pcall(read, ...)
  if ok then
    return result
  elseif getmetatable(result) == Refusal then
    return nil, result.reason
  end
  error(result, 0)
end

return refusal

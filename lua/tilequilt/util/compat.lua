-- The few differences between Lua 5.4, LuaJIT and Lua 5.1 that the library meets.
local compat = {}

---@type fun(list: any[], first: integer?, last: integer?): ...
compat.unpack = rawget(table, "unpack") or rawget(_G, "unpack")

---Lua 5.1 cannot tell, so there it never is.
---@type fun(): boolean
compat.is_yieldable = rawget(coroutine, "isyieldable") or function()
  return false
end

---Compiles Lua text, and never bytecode, to run in an environment.
---@param text string
---@param name string
---@param environment table
---@return function? chunk
---@return string? message
function compat.load(text, name, environment)
  local set_environment = rawget(_G, "setfenv")
  if not set_environment then
    return load(text, name, "t", environment)
  end
  local chunk, message = rawget(_G, "loadstring")(" " .. text, name) -- the space spoils bytecode
  return chunk and set_environment(chunk, environment), message
end

return compat

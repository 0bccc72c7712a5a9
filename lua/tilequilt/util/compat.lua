-- The few differences between Lua 5.4 and LuaJIT that the library meets.
local compat = {}

---@type fun(list: any[], first: integer?, last: integer?): ...
compat.unpack = rawget(table, "unpack") or rawget(_G, "unpack")

---@type fun(from: any[], first: integer, last: integer, at: integer, to: any[]): any[]
compat.move = rawget(table, "move") -- LuaJIT has had it since 2.1

---@type fun(): boolean
compat.is_yieldable = rawget(coroutine, "isyieldable")

return compat

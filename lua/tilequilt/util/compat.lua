-- The few differences between Lua 5.4 and LuaJIT that the library meets.
local compat = {}

---@type fun(list: any[], first: integer?, last: integer?): ...
compat.unpack = rawget(table, "unpack") or rawget(_G, "unpack")

return compat

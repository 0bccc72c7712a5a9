-- Keeps LuaJIT's compiler off the library's own Lua.
--
-- That Lua is short, branching steps between calls into C. Compiling it makes thousands of traces,
-- which doubles the time of a chunk and flushes the traces of the game that hosts it.
local jit = rawget(_G, "jit")

---@param value any
---@param folder string what the sources of the library's functions start with
---@param seen table
local function visit(value, folder, seen)
  if seen[value] then
    return
  elseif type(value) == "table" then
    seen[value] = true
    for _, entry in pairs(value) do
      visit(entry, folder, seen)
    end
  elseif type(value) == "function" then
    local info = debug.getinfo(value, "Su")
    seen[value] = true
    if info.source:sub(1, #folder) == folder then
      jit.off(value, true)
      for i = 1, info.nups do
        visit(select(2, debug.getupvalue(value, i)), folder, seen)
      end
    end
  end
end

---Applies to every function of the library that a table leads to, and returns the table.
---@generic T: table
---@param root T
---@return T
return function(root)
  if jit then
    local folder = debug.getinfo(1, "S").source:gsub("util.interpret%.lua$", "")
    jit.off(visit)
    visit(root, folder, { [_G] = true, [package] = true, [package.loaded] = true })
  end
  return root
end

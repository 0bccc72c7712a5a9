-- Finds the option schemas that a function checks its options against.
local annotations = require "docs.reference.annotations"

local schemas = {}

local function is_schema(value)
  local first = type(value) == "table" and rawget(value, 1)
  return type(first) == "table"
    and type(first[1]) == "string"
    and type(first[2]) == "string"
    and first.help
end

---The value of a name such as "png.SCHEMA", as a function sees it.
---@param fn function
---@param path string
---@return any
local function resolve(fn, path)
  local head, value = path:match("^[%w_]+"), nil
  for i = 1, 255 do
    local name, upvalue = debug.getupvalue(fn, i)
    value = name == head and upvalue or value
  end
  for key in path:gmatch("%.([%w_]+)") do
    value = type(value) == "table" and value[key] or nil
  end
  return value
end

---The options of the schemas that a function names, and of those that it hands its options to.
---@param fn function
---@param found tq.Schema?
---@return tq.Schema
function schemas.of(fn, found)
  found = found or { seen = {} }
  local info = debug.getinfo(fn, "S")
  if info.what == "C" or found.seen[fn] or info.source:find("util/options") then
    return found
  end
  found.seen[fn] = true
  local lines = annotations.lines(info.source:sub(2))
  local body = table.concat(lines, "\n", info.linedefined + 1, info.lastlinedefined)
  for path, after in body:gmatch("([%a_][%w_.]*)()") do
    local value, arguments = resolve(fn, path), body:match("^%b()", after) or ""
    if is_schema(value) then
      for _, spec in ipairs(value) do
        found[#found + 1] = not found.seen[spec[1]] and spec or nil
        found.seen[spec[1]] = true
      end
    elseif
      type(value) == "function"
      and (arguments:find("[(%s]given[,)]") or arguments:find("[(%s]object[,)]"))
    then
      schemas.of(value, found)
    end
  end
  return found
end

---Calls `visit` for each option, and then for the options inside it.
---@param schema tq.Schema
---@param visit fun(path: string, spec: tq.Spec): boolean? returns false to leave out what is inside
---@param prefix string?
function schemas.walk(schema, visit, prefix)
  for _, spec in ipairs(schema) do
    local path = (prefix or "") .. spec[1]
    if visit(path, spec) ~= false then
      schemas.walk(spec.fields or {}, visit, path .. ".")
      schemas.walk(spec.of and spec.of.fields or {}, visit, path .. "[].")
    end
  end
end

return schemas

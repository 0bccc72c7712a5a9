-- Finds the option schemas that a function checks its options against.
local annotations = require "docs.reference.annotations"

local schemas = {}

local OPTIONS_PARAMETERS = { given = true, settings = true, object = true }

-- A spec without `help` checks something that no user writes, such as a saved file.
local function is_spec(value)
  return type(value) == "table" and type(rawget(value, 1)) == "string" and rawget(value, "help")
end

local function is_schema(value)
  return type(value) == "table" and is_spec(rawget(value, 1))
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
  local info = debug.getinfo(fn, "Su")
  if info.what == "C" or found.seen[fn] or info.source:find("util/options") then
    return found
  end
  found.seen[fn] = true
  local lines = annotations.lines(info.source:sub(2))
  local body = table.concat(lines, "\n", info.linedefined + 1, info.lastlinedefined)
  local own = "given"
  for i = 1, info.nparams do
    own = OPTIONS_PARAMETERS[debug.getlocal(fn, i)] and debug.getlocal(fn, i) or own
  end
  local passes_on = "[(%s]" .. own .. "%s*[,)]"
  for path, after in body:gmatch("([%a_][%w_.]*)()") do
    local value = resolve(fn, path)
    if is_schema(value) then
      for _, spec in ipairs(value) do
        found[#found + 1] = not found.seen[spec[1]] and spec or nil
        found.seen[spec[1]] = true
      end
    elseif type(value) == "function" and (body:match("^%b()", after) or ""):find(passes_on) then
      schemas.of(value, found)
    end
  end
  return found
end

---Everything that the loaded parts of the library can reach.
---@return table<tq.Spec, true> specs
---@return table<string, any> locals of its files, by such as "tileset/borders PAIR"
function schemas.survey()
  local specs, locals, seen = {}, {}, { [_G] = true, [package] = true, [package.loaded] = true }
  local function visit(value)
    if type(value) == "table" and not seen[value] then
      seen[value], specs[value] = true, is_spec(value) and true or nil
      for _, entry in pairs(value) do
        visit(entry)
      end
    elseif type(value) == "function" and not seen[value] then
      local info = debug.getinfo(value, "Su")
      local file = info.source:match("lua/tilequilt/(.*)%.lua$")
      seen[value] = true
      for i = 1, file and info.nups or 0 do
        local name, upvalue = debug.getupvalue(value, i)
        locals[file .. " " .. name] = upvalue
        visit(upvalue)
      end
    end
  end
  for name, module in pairs(package.loaded) do
    visit(name:find("^tilequilt") and module)
  end
  return specs, locals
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

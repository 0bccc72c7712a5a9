-- For host.c: fails the allocations of each public function in turn. A failure must be a Lua error,
-- or else make no difference, and must leave the objects as good as new.
-- Usage: starve.lua core|all MOST. With "core", only the C core's allocations fail. Of a call that
-- makes more than MOST, that many fail, evenly spread.
local core = require "tilequilt.core"

local failing, watched = rawget(_G, "failing"), rawget(_G, "watched")
local whose, most = ...

-- LuaJIT's compiler allocates at times of its own choosing.
local jit = rawget(_G, "jit")
if jit then
  jit.off()
end

local function watch_all(functions)
  for name, value in pairs(functions) do
    if type(value) == "table" then
      watch_all(value)
    elseif type(value) == "function" then
      functions[name] = watched(value)
    end
  end
end

if whose == "core" then
  watch_all(core) -- before the library keeps any of them
elseif jit then
  -- Called straight from Lua, these crash LuaJIT when they cannot allocate: see docs/limits.md.
  watch_all(string)
  rawset(_G, "tostring", watched(tostring))
end

local api = require "tests.robustness.api"
local class = require "tilequilt.util.class"
local use = require "tests.robustness.use"

local FOREVER = 2 ^ 30

local function summary(value)
  local kind = class.of(value)
  return (kind == "image" or kind == "field" or kind == "grid") and value:bytes()
    or (kind == "string" or kind == "boolean") and value
    or kind
end

-- Returns how many allocations the call asked for, and then true and its result, false and a wrong
-- error, or nil. A lazy result that ran out of memory is asked again.
local function attempt(entry, first, last)
  local count, ok, result
  api.with_self(entry, function(self)
    local arguments, made = entry.arguments(), nil
    local function call()
      made = api.invoke(entry, arguments, self)
      return use(made) or made
    end
    count, ok, result = failing(first, last, whose == "all" and watched(call) or call)
    if ok then
      result = summary(result)
    elseif tostring(result):find("not enough memory") then
      local retried = use(made)
      ok, result = retried and true, summary(retried)
    end
  end)
  return count, ok, result
end

local function starve(entry)
  attempt(entry, 0, 0) -- fills the caches
  local count, _, expected = attempt(entry, 0, 0)
  local tries = math.min(count, tonumber(most))
  for try = 1, tries do
    local first = math.floor((try - 0.5) * count / tries) + 1
    -- Lua 5.4 collects and tries once more, so a passing shortage lasts two requests.
    for _, last in ipairs { first + 1, FOREVER } do
      local _, ok, result = attempt(entry, first, last)
      if ok == false or ok and result ~= expected then
        local message = "%s, failing allocations %d to %d of %d, gave %s"
        return print(message:format(entry.name, first, last, count, tostring(result):sub(1, 200)))
      end
    end
  end
end

for _, entry in ipairs(api.entries()) do
  starve(entry)
end
assert(not core.list_folder("."):find(".tmp", 1, true), "a temporary file was left")

-- Calls every public function with spoiled arguments, and prints each error that is not clear.
-- Usage, in an empty folder: abuse.lua SEED EFFORT [PATTERN]. After a crash, the first
-- line of "call.txt" names the call.
local api = require "tests.robustness.api"
local class = require "tilequilt.util.class"
local hostile = require "tests.robustness.hostile"
local new_random = require "tests.support.random"
local slots = require "tests.robustness.slots"
local tq = require "tilequilt"
local use = require "tests.robustness.use"
local verdict = require "tests.robustness.verdict"

local seed, effort, pattern = tonumber(arg[1]), tonumber(arg[2]), arg[3] or ""

local MOST_SECONDS = 20

local journal, reported = assert(io.open("call.txt", "w")), {}

local function report(call, message)
  local gist = tostring(message):match("tilequilt/[%w_/]+%.lua:%d+:") or tostring(message)
  if not reported[gist] then
    reported[gist] = true
    print(("%s\n  %s"):format(call, tostring(message):sub(1, 300)))
    io.stdout:flush()
  end
end

-- Runs an action in a coroutine. While a callback has it suspended, the library is used again.
local function run(call, action, ...)
  local thread, deadline = coroutine.create(action), os.clock() + MOST_SECONDS
  debug.sethook(thread, function()
    if os.clock() > deadline then
      error { call .. " is too slow" }
    end
  end, "", 10000)
  local ok, result, message = coroutine.resume(thread, ...)
  while coroutine.status(thread) == "suspended" do
    pcall(hostile.reenter)
    ok, result, message = coroutine.resume(thread, 1)
  end
  if not ok and result ~= hostile.ERROR and not verdict.is_clear(result) then
    report(call, type(result) == "table" and result[1] or result)
  elseif ok and not result and type(message) == "string" and not verdict.is_clear(message) then
    report(call, message)
  end
  return ok and result
end

local function spoil(entry, places, random, slot)
  local arguments, changes = entry.arguments(), {}
  local function change(place, choose)
    local value, text = choose(place, random)
    slots.put(place, arguments, value)
    changes[#changes + 1] = slots.name(place) .. " = " .. text
  end
  for _ = 1, random(0, 2) do
    local other = places[random(1, #places)]
    if other.spec[1] and not other.spec.required and slots.rare_value(other, random) ~= nil then
      change(other, slots.rare_value)
    end
  end
  change(slot, slots.hostile_value)
  return arguments, ("%s with %s"):format(entry.name, table.concat(changes, ", "))
end

local function attempt(entry, arguments, call)
  journal:seek("set")
  journal:write(call, "\n")
  journal:flush()
  api.with_self(entry, function(self)
    local subject, entries = self, 0
    function hostile.reenter()
      entries = entries + 1
      collectgarbage("step")
      return entries < 3 and use(subject) or 1
    end
    subject = run(call, api.invoke, entry, arguments, arguments[0] == nil and self or arguments[0])
    run(call .. ", then used", use, subject)
    if entries > 0 or call:find("function") then
      run(call .. ", then used again", use, subject)
    end
  end)
end

local function abuse(entry, random)
  local arguments = entry.arguments()
  local schemas = slots.watch_schemas(function()
    api.with_self(entry, function(self)
      local result, message = api.invoke(entry, arguments, self)
      assert(result or not message, message)
      local kind = class.of(result)
      assert(api.hosts[kind] or kind == type(result), "api.hosts lacks its result")
      use(result)
    end)
  end)
  local places = slots.list(arguments, schemas)
  places[#places + 1] = entry.self_type and { key = 0, spec = {}, types = entry.self_type } or nil
  if entry.self_type then
    run(entry.name .. " of a kept object", api.invoke, entry, arguments, api.kept(entry.self_type))
  end
  for _, slot in ipairs(places) do
    for _ = 1, math.floor(effort / math.sqrt(#places) + random()) do
      attempt(entry, spoil(entry, places, random, slot))
    end
  end
end

local settings = tq.configure()
for i, entry in ipairs(api.entries()) do
  if entry.name:find(pattern) then
    local ok, message = pcall(abuse, entry, new_random(seed * 1000 + i))
    if not ok then
      report(
        entry.name .. " needs good arguments in examples.lua",
        entry.name .. ": " .. tostring(message)
      )
    end
    tq.configure { simd = settings.simd, threads = settings.threads }
  end
end

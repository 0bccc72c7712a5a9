-- Usage: main.lua FOLDER SECONDS SEED [TARGET...]
local core = require "tilequilt.core"
local engine = require "tests.fuzz.engine"
local targets = require "tests.fuzz.targets"

local folder, seconds, seed = arg[1], tonumber(arg[2]), tonumber(arg[3])
local names = { select(4, table.unpack(arg)) } -- luacheck: ignore 143

local failed = false
for _, name in ipairs(names[1] and names or targets.names) do
  local make_target = targets[name] or error("use one of: " .. table.concat(targets.names, ", "), 0)
  local clock = os.clock()
  assert(core.make_folder(folder .. "/" .. name))
  local faults, runs, kept = engine.run(make_target, folder .. "/" .. name, seed, function()
    return os.clock() - clock >= seconds
  end)
  local summary = "%s: %d files in %.0f s of processor time, %d kept, %d faults (seed %d)"
  print(summary:format(name, runs, os.clock() - clock, kept, #faults, seed))
  for _, fault in ipairs(faults) do
    failed = true
    print(("  %s: %s"):format(fault.path, fault.message))
  end
  io.stdout:flush()
end
os.exit(not failed, true)

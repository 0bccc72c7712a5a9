-- Runs the scripts of this folder, each in a process and a folder of its own.
local assert = require "luassert"
local support = require "tests.support"

local child = {}

child.is_sanitized = support.build:find("san") ~= nil

function child.script(name)
  return ("%s/tests/robustness/%s"):format(support.root, name)
end

local host

-- Runs a script in host.c. It must print nothing, and leak nothing.
function child.in_host(script, ...)
  if not host then
    host = support.folder() .. "/host"
    local build = '${CC:-cc} "$1" -o "$2" $(pkg-config --cflags --libs "$3")'
    support.output_of { "sh", "-c", build, "sh", child.script "host.c", host, support.lua }
  end
  local preload = "LD_PRELOAD=" .. os.getenv("TILEQUILT_TEST_PRELOAD")
  local status, output = support.run({ "env", preload, host, script, ... }, support.folder())
  assert.are.equal("", output)
  assert.are.equal(0, status)
end

return child

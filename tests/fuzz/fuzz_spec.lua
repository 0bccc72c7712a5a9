-- A moment of each fuzzer, so that none rots. `make fuzz` runs them in earnest.
local engine = require "tests.fuzz.engine"
local support = require "tests.support"
local targets = require "tests.fuzz.targets"

describe("the fuzzer finds no fault in the reader of", function()
  for _, name in ipairs(targets.names) do
    it(name, function()
      local faults = engine.run(targets[name], support.folder(), 1, function(runs)
        return runs == (support.thorough and 150 or 50)
      end)
      assert.are.same({}, faults)
    end)
  end
end)

local child = require "tests.robustness.child"
local support = require "tests.support"

describe("each limit", function()
  it("is on its page, and is refused within 128 MiB and 10 s", function()
    -- The sanitizers reserve terabytes of addresses, so there only the time is capped.
    local caps = (child.is_sanitized and "" or "ulimit -v 131072; ") .. "ulimit -t 10; "
    local preload = "LD_PRELOAD=" .. os.getenv("TILEQUILT_TEST_PRELOAD")
    local words = { "sh", "-c", caps .. 'exec env "$@"', "sh", preload, support.lua }
    words[#words + 1] = child.script "past_limits.lua"
    words[#words + 1] = support.root .. "/docs/limits.md"
    assert.are.equal("", support.output_of(words, support.folder()))
  end)
end)

-- The progress bar: one line of a terminal, written over and over.
local core = require "tilequilt.core"

local bar = {}

local LENGTH = 30
local QUIET_SECONDS = 0.3 -- work that is over by then shows no bar

---@param task string
---@param fraction number?
---@return string
local function line_of(task, fraction)
  if not fraction then
    return task .. "..."
  end
  local full = math.floor(fraction * LENGTH)
  local filling = ("#"):rep(full) .. ("."):rep(LENGTH - full)
  return ("%s [%s] %d%%"):format(task, filling, math.floor(fraction * 100))
end

---@return fun(task: string?, fraction: number?)? show nil unless stderr is a terminal
function bar.new()
  if not core.stderr_is_terminal() then
    return nil
  end
  local started, shown = core.seconds(), ""
  return function(task, fraction)
    local too_soon = fraction and shown == "" and core.seconds() < started + QUIET_SECONDS
    local line = task and line_of(task, fraction) or ""
    if line ~= shown and not too_soon then
      local wipe = #line < #shown and "\r" .. (" "):rep(#shown) or ""
      io.stderr:write(wipe, "\r", line)
      io.stderr:flush()
      shown = line
    end
  end
end

return bar

-- How long work tells the command where it is. Without a command, nobody listens.
local scope = require "tilequilt.util.scope"

local progress = {}

---With no task, takes the last report off the screen.
---@param task string? such as "drawing"
---@param fraction number? from 0 to 1, if it is known
function progress.report(task, fraction)
  local show = scope.current().progress
  if show then
    show(task, fraction)
  end
end

return progress

-- What runs in a view's thread. See threaded.lua for the other end.
local edits = require "tilequilt.world.edits"
local page = require "tilequilt.love.page"
local recipe = require "tilequilt.love.recipe"

---@param origin { path: string, seed: integer|string|nil }
---@param requests love.Channel
---@param results love.Channel
return function(origin, requests, results)
  local world = assert(recipe.load(origin.path, { seed = origin.seed }))
  local spare = {}
  repeat
    local request = requests:demand()
    if request.replace then
      world._edits = edits.new(world._plan)
    end
    for _, edit in ipairs(request.edits or {}) do
      world._edits:record(edit)
    end
    if request.page then
      local ok, made = pcall(page.make, world, request.page, spare)
      results:push(ok and { page = made } or { message = tostring(made) })
      if ok and made.data then
        made.data:release() -- only this thread's hold on it
      end
    end
  until request.stop
end

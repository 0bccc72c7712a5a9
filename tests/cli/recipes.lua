-- Folders with a recipe in them, for the command to work on.
local support = require "tests.support"

local recipes = {}

recipes.SMALL = [[
local tq = require "tilequilt"
local height = tq.noise { frequency = 0.05 }
return tq.world {
  tile_size = 4,
  height = height,
  regions = {
    { name = "water", color = "#2f6690", where = height:below(-0.2) },
    { name = "land", color = "#609040" },
  },
  scatter = { { name = "tree", on = "land", radius = 4 } },
}
]]

---A new folder that holds world.lua: the small recipe, with more keys if they are given.
function recipes.folder(keys)
  local folder = support.folder()
  support.write(
    folder .. "/world.lua",
    (recipes.SMALL:gsub("\n}\n$", "\n" .. (keys or "") .. "}\n"))
  )
  return folder
end

---Every file of a folder, hidden ones too, with its bytes.
function recipes.contents(folder)
  local contents = {}
  for name in support.output_of({ "ls", "-A" }, folder):gmatch("[^\n]+") do
    contents[name] = support.read(folder .. "/" .. name)
  end
  return contents
end

---Runs a shell script in which `tilequilt` is the command and `await TEST...` waits for a
---condition. Returns its status and its output.
function recipes.script(folder, script)
  local words = { "env", "LD_PRELOAD=" .. os.getenv("TILEQUILT_TEST_PRELOAD"), support.lua }
  local bin = support.folder()
  local launcher = '#!/bin/sh\nexec %s %s "$@"\n'
  local command = support.quote(support.root .. "/bin/tilequilt")
  support.write(bin .. "/tilequilt", launcher:format(table.concat(words, " "), command))
  local prelude = ([[
    chmod +x %s/tilequilt; PATH=%s:$PATH
    trap 'kill -KILL $(jobs -p) 2>/dev/null' EXIT
    await() { until "$@"; do [ $SECONDS -lt 60 ] || exit 9; sleep 0.1; done; }
  ]]):format(support.quote(bin), support.quote(bin))
  return support.run({ "bash", "-c", prelude .. script }, folder)
end

return recipes

local files = require "tilequilt.util.files"
local support = require "tests.support"
local tq = require "tilequilt"

local function count_colors(image)
  local width, height = image:size()
  local seen, count = {}, 0
  for y = 0, height - 1, 3 do
    for x = 0, width - 1, 3 do
      local color = table.concat({ image:get(x, y) }, ",")
      count, seen[color] = count + (seen[color] and 0 or 1), true
    end
  end
  return count
end

describe("the example", function()
  local gallery = support.read "examples/README.md"
  for _, name in ipairs(files.list "examples") do
    if name:find("%.lua$") and support.read("examples/" .. name):find("\nreturn ") then
      it(name .. " draws a picture from outside the checkout, and is in the gallery", function()
        local folder, path = support.folder(), support.root .. "/examples/" .. name
        assert.are.same(
          { 0, "" },
          { support.command({ "render", path, "-o", "out.png", "--area", "8,8,20,12" }, folder) }
        )
        assert.is_true(count_colors(tq.image.load(folder .. "/out.png")) >= 6)
        assert.is_truthy(gallery:find("(" .. name .. ")", 1, true))
      end)
    end
  end
end)

describe("the README", function()
  it("shows the demo's recipe as it is", function()
    assert.are.equal(
      support.read "examples/demo.lua",
      support.read("README.md"):match("```lua\n(.-)```")
    )
  end)
end)

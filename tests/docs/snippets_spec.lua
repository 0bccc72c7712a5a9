-- Runs the ```lua blocks of each page in order, in an empty folder, with `tq` defined.
local files = require "tilequilt.util.files"
local paths = require "tilequilt.util.paths"
local support = require "tests.support"

local pages = { "README.md", "examples/README.md" }
for _, name in ipairs(files.list "docs") do
  pages[#pages + 1] = name:find("%.md$") and "docs/" .. name or nil
end

-- The blocks, each on the lines that it has on the page, so that an error names the page's line.
local function program_of(text)
  local lines, inside, found = {}, false, false
  for line in text:gmatch("([^\n]*)\n") do
    local is_code = inside and line ~= "```"
    -- A recipe ends in `return`, which must not end the program.
    lines[#lines + 1] = is_code and line:gsub("^return ", "_ = ") or ""
    inside = is_code or line == "```lua"
    found = found or inside
  end
  return found and 'tq = require "tilequilt"; ' .. table.concat(lines, "\n")
end

local function anchors_of(text)
  local anchors = {}
  for heading in ("\n" .. text):gmatch("\n#+ ([^\n]+)") do
    anchors[heading:lower():gsub("[^%w_ \128-\255-]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

for _, page in ipairs(pages) do
  describe(page, function()
    local text = support.read(page)

    if program_of(text) then
      it("has Lua that runs", function()
        local folder = support.folder()
        local status, output =
          support.run_lua({ support.write(folder .. "/page.lua", program_of(text)) }, folder)
        assert(status == 0, output)
      end)
    end

    it("has no broken link", function()
      for link in text:gsub("```.-```", ""):gsub("`[^`\n]*`", ""):gmatch("%]%(([^)%s]+)%)") do
        local target, anchor = link:match("^([^#]*)#?(.*)")
        local path = target == "" and page or paths.join(paths.split(page), target)
        assert(link:find("^https:") or require("tilequilt.core").file_info(path), link)
        assert(link:find("^https:") or anchor == "" or anchors_of(support.read(path))[anchor], link)
      end
    end)
  end)
end

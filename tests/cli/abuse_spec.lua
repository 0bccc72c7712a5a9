local cli = require "tilequilt.cli"
local recipes = require "tests.cli.recipes"
local support = require "tests.support"
local tq = require "tilequilt"
local verdict = require "tests.robustness.verdict"

local EFFORT = tonumber(os.getenv("TILEQUILT_TEST_EFFORT") or "") or 1

local function folder_of_inputs()
  local folder = recipes.folder()
  local noise = tq.noise({ frequency = 0.1 }):sample(0, 0, 48, 48):normalize()
  assert(noise:save(folder .. "/art.png"))
  assert(tq.image.new(1, 1, "#ff0000"):save(folder .. "/dot.png"))
  support.write(folder .. "/empty", "")
  return folder
end

-- For each command: its input, and flags that make it quick.
local GOOD = {
  new = { "fresh" },
  preview = { "world.lua", love = "./empty" },
  render = { "world.lua", area = "0,0,3,3" },
  export = { "world.lua", area = "0,0,3,3" },
  seamless = { "art.png", output = "out.png" },
  tileset = { "art.png", output = "out.tsx", tile_size = "4" },
  terrain = { "art.png", output = "out.png", size = "16x16", tile_size = "8", colors = "2" },
  measure = { "art.png" },
}

-- stylua: ignore
local NUMBERS = {
  "0", "1", "2", "-1", "0.5", "-0", "1e-320", "1e30", "1e999", "nan", "0x10", "1..2", "4294967296",
  "-4294967296", "99999999999999999999",
}
-- stylua: ignore
local WORDS = {
  "", " ", ".", "-", "%s%d[", "\255\n", "é", "art.png", "dot.png", "world.lua", "empty", "empty/x",
  "lost/x.png", ".png", "x.tsx", "x.lua", "x.raw", "x.csv", ("long"):rep(2000),
}

local function hostile_text(spec, random)
  local function any(list)
    return list[random(1, #list)]
  end
  local types, fits = spec[2], random() < 0.8
  if fits and spec.choices then
    return any(spec.choices)
  elseif fits and types:find("list") then
    local parts = {}
    for i = 1, random() < 0.8 and math.max(spec.min, 2) or random(1, 5) do
      parts[i] = random() < 0.5 and "2" or any(NUMBERS)
    end
    return table.concat(parts, ",")
  end
  return any(fits == (types == "string") and WORDS or NUMBERS)
end

-- The command line of GOOD, with one to three of its flags or its input spoiled.
local function spoiled(name, random)
  local schema, texts = cli.options_of(name), {}
  for key, text in pairs(GOOD[name]) do
    texts[key] = text
  end
  for _ = 1, random(1, 3) do
    local spec = schema[random(0, #schema - 2)] or { 1, "string" }
    -- One would never end, and the other names a program to run.
    if spec[1] ~= "watch" and spec[1] ~= "love" then
      texts[spec[1]] = spec[2] == "boolean" or hostile_text(spec, random)
    end
  end
  local words = { name, texts[1] }
  for _, spec in ipairs(schema) do
    local flag, text = "--" .. spec[1]:gsub("_", "-"), texts[spec[1]]
    words[#words + 1] = text == true and flag or text and flag .. "=" .. text
  end
  return words
end

describe("a spoiled command line", function()
  for i, name in ipairs(cli.COMMANDS) do
    it(("makes %s succeed, or fail with one clear line and no file"):format(name), function()
      local random, problems = support.random(100 * (#support.build + EFFORT) + i), {}
      local folder = folder_of_inputs()
      local before = support.output_of({ "ls", "-A" }, folder)
      for _ = 1, EFFORT * math.min(#cli.options_of(name), support.thorough and 20 or 4) do
        local words = spoiled(name, random)
        local status, output = support.command(words, folder)
        local last = output:gsub("^%d+ tiles[^\n]*\n", ""):gsub("^[^\n]*would clip[^\n]*\n", "")
        if status == 0 then
          folder = folder_of_inputs()
        elseif
          not (status == 1 and last:find("^tilequilt: [^\n]+\n$") and verdict.is_clear(last))
          or support.output_of({ "ls", "-A" }, folder) ~= before
        then
          problems[#problems + 1] = ("%.200s\n  %.200s"):format(table.concat(words, " "), output)
        end
      end
      assert(not problems[1], table.concat(problems, "\n"))
    end)
  end
end)

describe("Ctrl-C", function()
  -- Each takes many seconds, most of them within single calls into the core.
  for _, line in ipairs {
    "render world.lua --area 0,0,8000,8000",
    "render world.lua --seeds 100 --area 0,0,999,999",
    "render world.lua --watch",
    "export world.lua --area 0,0,4000,4000",
    "seamless art.png -o out.png --size 6000",
    "tileset art.png art.png art.png art.png art.png art.png -o out.tsx --tile-size 512",
    "terrain art.png -o out.png --tile-size 8 --size 6000x6000 --drain",
  } do
    it("ends " .. line, function()
      local script = "set -m; tilequilt %s > /dev/null 2>&1 & sleep 0.4; kill -INT $!; wait $!"
      local folder = folder_of_inputs()
      assert.are.equal(128 + 2, (recipes.script(folder, script:format(line))))
      assert.is_nil(support.output_of({ "ls", "-A" }, folder):find("%.tmp\n"))
    end)
  end
end)

local core = require "tilequilt.core"
local files = require "tilequilt.util.files"
local recipes = require "tests.cli.recipes"
local support = require "tests.support"
local tq = require "tilequilt"

describe("an input", function()
  local function folder_of_inputs()
    local folder = recipes.folder()
    local noise = tq.noise({ frequency = 0.05 }):sample(0, 0, 140, 140):normalize()
    assert(noise:save(folder .. "/art.png"))
    local recipe = recipes.SMALL:gsub('color = "#609040"', 'texture = "art.png"')
    support.write(folder .. "/art.lua", recipe)
    support.write(folder .. "/helper.lua", "return 1")
    local requiring = 'package.path = "./?.lua;" .. package.path; require "helper"\n'
    support.write(folder .. "/requiring.lua", requiring .. recipes.SMALL)
    support.output_of({ "ln", "-s", "world.lua", "link.lua" }, folder)
    return folder
  end

  it("is not overwritten by any command, under any name", function()
    local folder = folder_of_inputs()
    local before = recipes.contents(folder)
    for _, arguments in ipairs {
      { "export", "world.lua", "-o", "world.lua" },
      { "export", "world.lua", "-o", "link.lua" },
      { "export", "requiring.lua", "-o", "helper.lua", "--area", "0,0,2,2" },
      { "render", "art.lua", "--area", "0,0,2,2" },
      { "seamless", "art.png", "-o", "./art.png" },
      { "seamless", "art.png", "-o", "tile.png", "--preview", "art.png" },
      { "tileset", "art.png", "art.png", "-o", "art.tsx", "--tile-size", "4" },
      { "terrain", "art.png", "-o", folder .. "/art.png", "--size", "64x64" },
    } do
      local status, output = support.command(arguments, folder)
      assert(status == 1 and output:find("would be overwritten; choose another name"), output)
    end
    assert.are.same(before, recipes.contents(folder))
  end)

  it("is overwritten on request", function()
    local folder = folder_of_inputs()
    local arguments = { "seamless", "art.png", "-o", "art.png", "--size", "32", "--overwrite" }
    assert.are.same({ 0, "" }, { support.command(arguments, folder) })
    assert.are.equal(32, (tq.image.load(folder .. "/art.png"):size()))
  end)
end)

describe("old files stay whole, and nothing else is left,", function()
  local function exported()
    local folder = recipes.folder()
    local status = recipes.script(
      folder,
      "tilequilt export world.lua --area 0,0,4,4 && tilequilt render world.lua --area 0,0,4,4"
    )
    assert.are.equal(0, status)
    return folder, recipes.contents(folder)
  end

  it("when the disk is full", function()
    local folder, before = exported()
    for _, command in ipairs { "export", "render" } do
      local script = "ulimit -f 60; tilequilt %s world.lua --seed 2 --area 0,0,200,200"
      local status, output = recipes.script(folder, script:format(command))
      assert.are.equal(1, status)
      assert(output:find('^tilequilt: cannot write "world[.%a]+": File too large\n$'), output)
    end
    assert.are.same(before, recipes.contents(folder))
  end)

  -- The recipe's callback never returns, so only the signal can end the command.
  local STUCK = [[buildings = { { name = "house", density = 0.5, rule = function()
    io.open("../" .. os.getenv("MARK"), "w"):close()
    while true do end
  end } }]]

  for name, number in pairs { INT = 2, TERM = 15, HUP = 1 } do
    it("when SIG" .. name .. " comes in the middle of a picture", function()
      local folder, before = exported()
      -- The command leaves an ignored signal alone, and the tests may be running under nohup.
      local script = [[set -m; export MARK=%s-$$
        reset="env --default-signal"; $reset true 2>/dev/null || reset=
        $reset tilequilt render %s/world.lua -o world.png &
        await test -e ../$MARK; ls -A | grep -c '\.tmp$'
        kill -%s $!; wait $! 2>/dev/null; echo $?]]
      local _, output = recipes.script(folder, script:format(name, recipes.folder(STUCK), name))
      assert(output:find("^1\n") and output:find(128 + number .. "\n$"), output)
      assert.are.same(before, recipes.contents(folder))
    end)
  end

  it("but for a hidden temporary file, when the command is killed outright", function()
    local folder, before = exported()
    local script = [[export MARK=KILL-$$; tilequilt render %s/world.lua -o world.png &
      await test -e ../$MARK; kill -KILL $!; wait $! 2>/dev/null; rm .tilequilt-*.tmp]]
    assert.are.equal(0, (recipes.script(folder, script:format(recipes.folder(STUCK)))))
    assert.are.same(before, recipes.contents(folder))
  end)
end)

describe("printed results", function()
  it("count as a failure when they cannot be stored", function()
    local outcome = { recipes.script(".", "tilequilt --version > /dev/full") }
    assert.are.same({ 1, "tilequilt: No space left on device\n" }, outcome)
  end)
end)

describe("a set of files", function()
  local function prepare()
    local folder, outputs = support.folder(), {}
    for i, name in ipairs { "old", "new", "older", "last" } do
      outputs[i] = { path = folder .. "/" .. name, content = "fresh" }
      if name ~= "new" then
        support.write(outputs[i].path, name)
      end
    end
    return folder, outputs
  end

  -- Writes the set, with `rename(count, real)` in place of each rename.
  local function write_with(rename, outputs)
    local real, count = core.rename_file, 0
    function core.rename_file(from, to)
      count = count + 1
      return rename(count, function()
        return real(from, to)
      end)
    end
    local _, _, message = pcall(files.write_all, outputs)
    core.rename_file = real
    return message
  end

  local RENAMES = 3 + 4

  it("is put back when any one of them cannot be replaced", function()
    for failing = 1, RENAMES do
      local folder, outputs = prepare()
      local before = recipes.contents(folder)
      local message = write_with(function(count, real)
        if count == failing then
          return nil, "in use"
        end
        return real()
      end, outputs)
      assert.is_truthy(message:find('^cannot write ".*": in use$'))
      assert.are.same(before, recipes.contents(folder))
    end
  end)

  it("never shows old and new together, nor the last without the others", function()
    local _, outputs = prepare()
    local states = {}
    write_with(function(count, real)
      real()
      states[count] = ""
      for _, output in ipairs(outputs) do
        local content = files.read(output.path)
        states[count] = states[count] .. (content == "fresh" and "N" or content and "o" or "-")
      end
      return true
    end, outputs)
    assert.are.same({ "o-o-", "o---", "----", "N---", "NN--", "NNN-", "NNNN" }, states)
  end)

  it("keeps the old files, and says where, when they cannot be put back", function()
    local folder, outputs = prepare()
    local message = write_with(function(count, real)
      return count < RENAMES and real() or nil, "in use"
    end, outputs)
    assert.is_truthy(message:find("beside it as .tilequilt-*.old", 1, true))
    local kept = support.output_of({ "sh", "-c", "cat .tilequilt-*.last.old" }, folder)
    assert.are.equal("last", kept)
  end)

  it("is put back when the command and its group are killed outright at any rename", function()
    local folder = recipes.folder()
    local killer = [[local core = require "tilequilt.core"
      local rename, left, id = core.rename_file, tonumber(os.getenv("RENAMES")), core.process_id()
      function core.rename_file(...)
        local moved = rename(...)
        left = left - 1
        if left == 0 and core.process_id() == id then os.execute("kill -KILL -" .. id) end
        return moved
      end
    ]]
    support.write(folder .. "/killed.lua", killer .. recipes.SMALL)
    recipes.script(folder, "tilequilt export world.lua --area 0,0,4,4")
    local before, count = recipes.contents(folder), #files.list(folder) - 2
    local script = [[set -m; export RENAMES=%d
      tilequilt export killed.lua --area 9,9,8,8 -o world.tmx & wait $! 2>/dev/null]]
    for renames = 1, 2 * count, support.thorough and 1 or 3 do
      assert.are.equal(128 + 9, (recipes.script(folder, script:format(renames))))
      assert.are.same(before, recipes.contents(folder))
    end
  end)

  it("is completed before an interrupt of the command takes effect", function()
    local folder = recipes.folder()
    local interrupt = [[local core = require "tilequilt.core"
      local rename = core.rename_file
      function core.rename_file(...)
        os.execute("kill -TERM " .. core.process_id())
        return rename(...)
      end
    ]]
    support.write(folder .. "/interrupted.lua", interrupt .. recipes.SMALL)
    recipes.script(folder, "tilequilt export world.lua")
    local whole = recipes.contents(folder)
    local script = "rm world.*.* world.tmx; tilequilt export interrupted.lua -o world.tmx; exit $?"
    assert.are.equal(128 + 15, (recipes.script(folder, script)))
    assert.are.same(whole, recipes.contents(folder))
  end)

  it("keeps links and permissions, and cannot name one file twice", function()
    local folder, outputs = prepare()
    support.output_of({ "sh", "-c", "chmod 600 old; ln -sf last older" }, folder)
    local _, message = files.write_all(outputs)
    assert.is_truthy(message:find("named twice"))
    outputs[4] = nil
    assert(files.write_all(outputs))
    local listing = support.output_of({ "stat", "-c", "%A", "old", "older" }, folder)
    assert.are.equal("-rw-------\nlrwxrwxrwx\n", listing)
    assert.are.equal("fresh", support.read(folder .. "/last"))
  end)
end)

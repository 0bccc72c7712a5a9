local exemplars = require "tests.terrain.exemplars"
local support = require "tests.support"
local tq = require "tilequilt"

describe("tilequilt terrain", function()
  local folder = support.folder()
  local function save(name, field)
    assert(field:save(folder .. "/" .. name))
    return assert(tq.field.load(folder .. "/" .. name))
  end
  local function load(name)
    return assert(tq.field.load(folder .. "/" .. name))
  end
  local function run(line)
    local words = { "terrain", "--tile-size", "24", "--colors", "16", "--size", "150x100" }
    for word in line:gmatch("%S+") do
      words[#words + 1] = word
    end
    return support.command(words, folder)
  end
  local hills = save("hills.png", exemplars.hills(96):levels { to = { 0.25, 0.75 } })
  local function expected(given)
    given.exemplar, given.tile_size, given.colors = hills, 24, 16
    return tq.terrain(given):sample(0, 0, 150, 100)
  end

  it("writes the source's heights in 16 bits, and a picture", function()
    assert.are.same(
      { 0, "" },
      { run "hills.png -o out.png --seed 5 --method tilted --relief look.png" }
    )
    assert.is_true(
      support.difference(load "out.png", expected { seed = 5, method = "tilted" }) < 1e-5
    )
    assert.are.same({ 150, 100 }, { load("look.png"):size() })
  end)

  it("rescales heights that would clip, and says by how much", function()
    local status, output = run "hills.png -o out.png --amplitude 8"
    local factor, offset =
      output:match("would clip, so they are rescaled: times (%S+), plus (%S+)\n$")
    local rescaled = tq.source(expected { amplitude = 8 }) * tonumber(factor) + tonumber(offset)
    assert.are.same({ 0, 0, 1 }, { status, load("out.png"):range() })
    assert.is_true(support.difference(load "out.png", rescaled:sample(0, 0, 150, 100)) < 2e-4)
  end)

  it("drains", function()
    assert.are.equal(0, (run "hills.png -o out.png --drain"))
    assert.is_true(tq.measure.flood(expected {}) > 5)
    assert.are.equal(0, tq.measure.flood(load "out.png"))
  end)

  it("follows a painted sketch, or a painted selector", function()
    save("paint.png", tq.field.new(8, 4, 0):fill(4, 0, 4, 4, 1))
    save("high.png", hills:levels { to = { 0.5, 1 } })
    for _, line in ipairs { "--sketch paint.png", "high.png --selector paint.png --amplitude 0" } do
      assert.are.equal(0, (run("hills.png -o out.png " .. line)))
      local field = load "out.png"
      assert.is_true(field:get(149, 50) - field:get(0, 50) > 0.15)
    end
  end)

  it("fails in one line, and spares its input", function()
    save("flat.png", tq.field.new(64, 64))
    for line, message in pairs {
      ["hills.png"] = "terrain needs -o FILE",
      ["hills.png -o ./hills.png"] = '"hills.png" would be overwritten',
      ["hills.png -o a.png --relief a.png"] = "it is named twice",
      ["hills.png -o a.tif"] = "end the name in .png",
      ["none.png -o a.png"] = 'cannot read "none.png"',
      ["hills.png flat.png -o a.png"] = '"flat.png": the exemplar is flat',
    } do
      local status, output = run(line)
      assert.are.equal(1, status)
      assert.truthy(output:find(message, 1, true) and output:find("^[^\n]+\n$"), output)
    end
  end)
end)

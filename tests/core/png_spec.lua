local files = require "tilequilt.util.files"
local support = require "tests.support"
local tq = require "tilequilt"

describe("PNG", function()
  local random = support.random(1)
  local image = support.image(19, 7, function()
    return random(0, 255), random(0, 255), random(0, 255), random(0, 255)
  end)

  it("keeps every pixel of an image, in memory and in a file", function()
    assert.are.equal(image:bytes(), tq.image.decode(image:encode()):bytes())
    local path = support.folder() .. "/a.png"
    assert.is_true(image:save(path))
    assert.are.equal(image:bytes(), tq.image.load(path):bytes())
  end)

  it("keeps all 65536 levels of a field", function()
    local levels = support.field(256, 256, function(x, y)
      return (y * 256 + x) / 65535
    end)
    assert.are.equal(levels:bytes(), tq.field.decode(levels:encode()):bytes())
  end)

  it("gives nil and a message for a file that is missing, cut short or damaged", function()
    local folder, bytes = support.folder(), image:encode()
    local function message_for(name, content)
      local loaded, message =
        tq.image.load(content and support.write(folder .. name, content) or folder .. name)
      assert.is_nil(loaded)
      return message
    end
    assert.matches('^cannot read ".*/none.png": No such file', message_for("/none.png"))
    assert.matches("it is a folder", message_for(""))
    assert.matches("not a PNG", message_for("/text.png", "plain text, long enough"))
    assert.matches("cut short", message_for("/short.png", bytes:sub(1, 200)))
    assert.matches(
      "broken PNG",
      message_for("/bad.png", bytes:sub(1, 99) .. "????" .. bytes:sub(104))
    )
    assert.matches("^cannot write", select(2, image:save(folder .. "/no/folder.png")))
  end)

  support.it_with_data("decodes all of PngSuite as an independent decoder does", function()
    local folder, count = support.folder(), 0
    support.output_of {
      "/usr/bin/python3",
      "tests/core/png_reference.py",
      support.data("pngsuite"),
      folder,
    }
    for _, name in ipairs(files.list(folder)) do
      local decoded = assert(tq.image.load(support.data("pngsuite/" .. name)))
      assert(decoded:bytes() == support.read(folder .. "/" .. name), name .. " differs")
      count = count + 1
    end
    assert.are.equal(161, count)
  end)

  support.it_with_data("reads 16-bit heights without gamma", function()
    local with_gamma = support.read(support.data("pngsuite/g25n0g16.png"))
    local at = with_gamma:find("gAMA", 1, true)
    local without = with_gamma:sub(1, at - 5) .. with_gamma:sub(at + 12)
    assert.are.equal(tq.field.decode(without):bytes(), tq.field.decode(with_gamma):bytes())
  end)
end)

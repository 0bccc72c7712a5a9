local data = require "tilequilt.util.data"
local sorted_keys = require "tilequilt.util.sorted_keys"
local support = require "tests.support"
local text = require "tilequilt.util.text"
local utf8 = require "tilequilt.util.utf8"

describe("a text file", function()
  local CLEAN = "é\n\n\240\159\140\178\n"

  it("is the same however it was saved", function()
    for _, bytes in ipairs {
      CLEAN,
      "\239\187\191é\r\n\r\n\240\159\140\178\r\n\26",
      "é\r\r\240\159\140\178\r",
      "é\r\r\n\r\r\n\240\159\140\178\r\r\n",
      "\239\187\191é\n\239\187\191\n\240\159\140\178\n",
      "\255\254\233\0\n\0\n\0\60\216\50\223\n\0",
      "\254\255\0\233\0\n\0\n\216\60\223\50\0\n",
    } do
      assert.are.equal(CLEAN, text.decode(bytes))
    end
  end)

  it("is refused where it is not Unicode", function()
    assert.matches("^line 3 is not UTF%-8", select(2, text.decode "a\n\nb\233"))
    for _, half in ipairs { "\60\216", "\50\223", "\50\223\60\216", "a" } do
      assert.matches("UTF%-16 text that is damaged", select(2, text.decode("\255\254a\0" .. half)))
    end
  end)

  it("is valid UTF-8 just when Python says so", function()
    local script = [[
for first in range(128, 256):
  for second in (127, 128, 143, 144, 159, 160, 191, 192):
    for more in range(3):
      given = bytes([first, second] + [128] * more)
      print(int(given.decode(errors="ignore").encode() == given), end="")]]
    local verdicts = {}
    for first = 128, 255 do
      for _, second in ipairs { 127, 128, 143, 144, 159, 160, 191, 192 } do
        for more = 0, 2 do
          local given = string.char(first, second) .. ("\128"):rep(more)
          verdicts[#verdicts + 1] = utf8.is_valid(given) and 1 or 0
        end
      end
    end
    assert.are.equal(support.output_of { "/usr/bin/python3", "-c", script }, table.concat(verdicts))
  end)
end)

describe("a host's locale", function()
  local test = os.setlocale "de_DE.UTF-8" and it or pending
  os.setlocale "C"

  test("changes neither numbers nor orders", function()
    os.setlocale "de_DE.UTF-8"
    local encoded, keys = data.encode { a = 0.5, B = 1 / 3 }, sorted_keys { a = 1, B = 1, ab = 1 }
    local decoded = data.decode(encoded)
    os.setlocale "C"
    assert.are.equal("return { B = 0.33333333333333331, a = 0.5 }\n", encoded)
    assert.are.same({ "B", "a", "ab" }, keys)
    assert.are.same({ a = 0.5, B = 1 / 3 }, decoded)
  end)
end)

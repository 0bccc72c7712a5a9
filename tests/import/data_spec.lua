local data = require "tilequilt.util.data"
local support = require "tests.support"

local function refused(source)
  local value, reason = data.decode(source)
  assert.is_nil(value)
  return reason
end

local function as_lua_reads(source)
  return assert(load(source, "data", "t", {}))()
end

describe("a data file", function()
  it("gives what Lua would", function()
    local source = [===[
-- a comment
return { --[[ another ]] 1, -2.5; 0x10, 1e3, 2E-2, .5, true, false,
  name = 'it\'s', ["a b"] = "\65\x42\u{e9}\z
    \\\n\
", [ [[key]] ] = [==[
a]]b]==], [20] = { {}, { x = nil } }, [true] = 1, nil_like = "--",
}; -- the end]===]
    assert.are.same(as_lua_reads(source), data.decode(source))
  end)

  it("keeps any text and any number", function()
    local every_byte = {}
    for byte = 0, 255 do
      every_byte[byte + 1] = string.char(byte)
    end
    local value = {
      table.concat(every_byte),
      '"]]\n]==] forêt \0001',
      { 0.1, 1 / 3, -2 ^ 53, 1e300, 5e-324, false },
      ["end"] = { ["a\nb"] = true, [-1] = {} },
    }
    local source = data.encode(value)
    assert.are.same(value, data.decode(source))
    assert.are.same(value, as_lua_reads(source))
    assert.are.equal(
      'return { 1, 2, a = "é", b = {} }\n',
      data.encode { 1, 2.0, b = {}, a = "é" }
    )
  end)

  it("runs nothing", function()
    for _, source in ipairs {
      "while true do end",
      "return { os.exit() }",
      "return { (function() while true do end end)() }",
      'return { ("x"):rep(1e9) }',
      'return { "a" .. "b" }',
      "return { 1 + 1 }",
      "return { 1e999 }",
      "return { 1LL }",
      "return {} , print()",
      "\27Lua",
    } do
      assert.matches("^line 1: expected .*; a data file holds no code$", refused(source))
    end
  end)

  it("names the line of a mistake", function()
    assert.are.equal("line 2: a string never ends", refused('return {\n"a\n"}'))
    assert.are.equal("line 3: the file ends too soon", refused("return {\n1,\n"))
    assert.are.equal("line 1: a key is given twice", refused("return { a = 1, a = 2 }"))
    assert.are.equal("line 1: a key is nil", refused("return { [nil] = 1 }"))
    assert.are.equal("line 1: a key is a table", refused("return { [{}] = 1 }"))
    assert.are.equal("line 1: a string has an unknown escape", refused([[return { "\999" }]]))
    assert.are.equal("line 1: a long string or comment never ends", refused("return { [[ }"))
  end)

  it("has limits", function()
    assert.is_table(data.decode("return " .. ("{"):rep(64) .. ("}"):rep(64)))
    assert.matches("nested more than 64 deep", refused("return " .. ("{"):rep(1e6)))
    assert.matches("nested more than 64 deep", refused("return " .. ("{["):rep(1e5)))
  end)

  it("is read as Lua reads it or refused, however it is damaged", function()
    local random = support.random(1)
    local source = "return { a = { 1, -2e3, 'b\\n' }, [ [[c]] ] = \"d\", --[=[ e ]=] false } -- f"
    for _ = 1, 3000 do
      local at, from = random(1, #source), random(1, #source)
      local damaged = source:sub(1, at)
        .. source:sub(from, from + random(0, 2))
        .. source:sub(at + random(1, 3))
      local value, reason = data.decode(damaged)
      if value and load(damaged) then
        assert.are.same(as_lua_reads(damaged), value)
      elseif not value then
        assert.matches("^line 1: ", reason)
      end
    end
  end)
end)

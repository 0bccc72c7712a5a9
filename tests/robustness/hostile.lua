-- Values that no function expects. Each has a `text` for reports, and `make()`.
local api = require "tests.robustness.api"
local core = require "tilequilt.core"
local samples = require "tests.robustness.samples"
local tq = require "tilequilt"

local hostile = { by_type = {} }

-- What the callbacks raise, and what they do to re-enter.
hostile.ERROR = {}
function hostile.reenter() end

local function made(group, text, make)
  hostile.by_type[group] = hostile.by_type[group] or {}
  table.insert(hostile.by_type[group], { text = text, make = make })
end

local function constant(group, text, value)
  made(group, text, function()
    return value
  end)
end

for word in
  (
    "0 1 -1 0.5 -0.0 3 1e-320 1e-30 -1e-30 1000003 -1e6 2147483647 2147483648 -2147483648 "
    .. "34359738368 9007199254740992 -9223372036854775807 1e30 3e38 -3e38 1e300 1e999 -1e999"
  ):gmatch("%S+")
do
  constant("number", word, tonumber(word))
end
constant("number", "0/0", 0 / 0)

for _, text in ipairs { "", "1", "nonsense", "%s%d[", "a\0b", "\255\n", "water", "." } do
  constant("string", ("%q"):format(text), text)
end
constant("string", "(a long string)", ("long"):rep(2000))

for _, list in ipairs {
  { "{}" },
  { "{ {} }", {} },
  { "{ 0/0, 0/0 }", 0 / 0, 0 / 0 },
  { "{ 1, 1 }", 1, 1 },
  { "{ 1e9, -1e9 }", 1e9, -1e9 },
  { '{ "water", "water" }', "water", "water" },
  { "{ false }", false },
} do
  made("table", list[1], function()
    return { list[2], list[3] }
  end)
end
made("table", "{ [2] = 1, [true] = {} }", function()
  return { [2] = 1, [true] = {} }
end)
made("table", "(a table that holds itself)", function()
  local cycle = {}
  cycle[1], cycle.name = cycle, cycle
  return cycle
end)

constant("object", "nil", nil)
constant("object", "false", false)
constant("object", "true", true)
constant("object", "(a coroutine)", coroutine.create(print))
made("object", "(a closed file)", function()
  local file = assert(io.tmpfile())
  file:close()
  return file
end)
for _, size in ipairs { { 1, 1 }, { 1, 20 }, { 33, 2 } } do
  for _, kind in ipairs { "image", "field", "grid" } do
    made(kind, ("tq.%s.new(%d, %d)"):format(kind, size[1], size[2]), function()
      return tq[kind].new(size[1], size[2])
    end)
  end
end

local function field_of(value, width, height)
  local field = tq.field.new(width, height, value == value and value or 0)
  return value == value and field or core.set_bytes(field, ("\0\0\192\127"):rep(width * height))
end

for _, value in ipairs { 0 / 0, 1 / 0, -3e38, 0 } do
  made("field", ("(a field of %g)"):format(value), function()
    return field_of(value, 20, 20)
  end)
  made("field", ("(a field with a patch of %g)"):format(value), function()
    return samples.field():paste(field_of(value, 9, 2), 1, 1)
  end)
end
for _, dividend in ipairs { 0, 1, -1 } do
  made("source", ("tq.source(%d) / 0"):format(dividend), function()
    return tq.source(dividend) / 0
  end)
end
made("source", "(a source with patches of NaN)", function()
  return samples.source() / samples.source():above(0) * samples.source():above(0)
end)
made("source", "(a source * 3e38)", function()
  return samples.source() * 3e38
end)
made("grid", "tq.grid.new(3, 3, -2^31)", function()
  return tq.grid.new(3, 3, -2 ^ 31):set(1, 1, 2 ^ 31 - 1)
end)
for name in ("world map tileset quilt block site cell choice kit"):gmatch("%l+") do
  local kept
  made("object", ("(a kept %s)"):format(name), function()
    kept = kept or api.kept(name)
    return kept
  end)
end

-- stylua: ignore
local CALLBACKS = {
  { "raises", function() error("raised by the caller", 0) end },
  { "raises a table", function() error(hostile.ERROR) end },
  { "yields", function() return (coroutine.yield()) end },
  { "re-enters", function() return hostile.reenter() end },
  { "gives nothing", function() end },
  { "gives NaN", function() return 0 / 0 end },
  { "gives -inf", function() return -1 / 0 end },
  { "gives 1e30", function() return 1e30 end },
  { "gives a string", function() return "nonsense" end },
  { "gives a table", function() return {} end },
  { "gives its argument", function(argument) return argument end },
}
for _, callback in ipairs(CALLBACKS) do
  constant("function", ("(a function that %s)"):format(callback[1]), callback[2])
  made("source", ("(a source whose function %s)"):format(callback[1]), function()
    return tq.source(callback[2])
  end)
end

return hostile

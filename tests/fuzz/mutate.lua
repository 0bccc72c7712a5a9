-- Small random changes to a file. Most keep its syntax, so that they get past the parser.

-- stylua: ignore
local NUMBERS = {
  "0", "1", "2", "3", "-1", "-0", "0.5", "7", "64", "255", "256", "4096", "65535", "65536", "65537",
  "1000000", "268435457", "2147483647", "2147483648", "-2147483649", "4294967295", "4294967296",
  "68719476737", "9007199254740993", "9223372036854775807", "-9223372036854775808", "1e39",
  "1e308", "1e999", "1e-320", "0x10", "nan", "inf", "", "1.", ".", "-", "1e", "000000000001",
}

-- stylua: ignore
local FRAGMENTS = {
  "\0", "\n", "\r", "\t", " ", '"', "'", "\\", "%", "%s", ",", ";", "=", "{", "}", "[", "]",
  "<", ">", "{}", "[]", '""', "[[", "]]", "--", "true", "false", "nil", "null", "&amp;", "&#0;",
  "\239\187\191", "\255\254", "\254\255", "\195", "\237\160\128", "\255\255\255\255", "\127\255",
  "\\u{", "\\x", "\128\0", "\0\0\0\0", "\0\1\0\0",
}

local VALUES =
  { "{}", "[]", "{{}}", "[[]]", '""', '"x"', "true", "false", "nil", "null", "0", "-1" }

local function pick(random, list)
  return list[random(1, #list)]
end

local function replace(bytes, first, last, with)
  return bytes:sub(1, first - 1) .. with .. bytes:sub(last + 1)
end

-- A match of the pattern somewhere, or else an empty stretch.
local function somewhere(random, bytes, pattern)
  local at = random(1, #bytes + 1)
  local first, last = bytes:find(pattern, at)
  return first or at, last or at - 1
end

local function piece_of(random, bytes, pattern)
  return bytes:sub(somewhere(random, bytes, pattern))
end

-- Swaps a match of the pattern for what `make(random, old, other_file)` gives.
local function swapping(pattern, make)
  return function(random, bytes, other)
    local first, last = somewhere(random, bytes, pattern)
    return replace(bytes, first, last, make(random, bytes:sub(first, last), other))
  end
end

local function one_of(list)
  return function(random)
    return pick(random, list)
  end
end

local function borrowed(pattern)
  return swapping(pattern, function(random, _, other)
    return piece_of(random, other, pattern)
  end)
end

local function repeated(random, old)
  return old:rep(pick(random, { 0, 0, 0, 2, 2, 3, 300 }))
end

local NUMBER, WORD, LINE = "%-?%d[%d.]*", "%f[%w_][%w_]+", "\n[^\n]*"

local CHANGES = {
  swapping(NUMBER, one_of(NUMBERS)),
  swapping(NUMBER, one_of(NUMBERS)),
  swapping(NUMBER, one_of(VALUES)),
  swapping('%b""', one_of(VALUES)),
  swapping("%b{}", one_of(VALUES)),
  swapping("%b[]", one_of(VALUES)),
  swapping("", one_of(FRAGMENTS)),
  swapping("..?.?.?", one_of(FRAGMENTS)),
  swapping(".", function(random)
    return string.char(random(0, 1) == 0 and random(0, 16) or random(0, 255))
  end),
  swapping(".", repeated),
  swapping(LINE, repeated),
  swapping("%b<>", repeated),
  swapping(' [%w:]+="[^"]*"', repeated),
  borrowed(NUMBER),
  borrowed(WORD),
  borrowed(LINE),
  borrowed('%b""'),
  function(random, bytes, other)
    return bytes:sub(1, random(0, #bytes)) .. other:sub(random(1, 2 * #other + 1))
  end,
}

local LONGEST = 65536

-- A variant of `bytes`, which may borrow from the `other` file.
return function(random, bytes, other)
  for _ = 1, pick(random, { 1, 1, 1, 2, 2, 4 }) do
    bytes = pick(random, CHANGES)(random, bytes, other):sub(1, LONGEST)
  end
  return bytes
end

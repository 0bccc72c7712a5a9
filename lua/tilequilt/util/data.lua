-- Data files in Lua's syntax: `return` and one table of literals. They are parsed and never run, so
-- reading one takes time in proportion to its size and can do nothing else.
local refusal = require "tilequilt.util.refusal"
local utf8 = require "tilequilt.util.utf8"

local data = {}

---For data in any syntax.
data.MAX_BYTES, data.MAX_DEPTH = 64 * 2 ^ 20, 64

local WORDS = { ["true"] = true, ["false"] = false }

-- stylua: ignore
local ESCAPES = {
  a = "\a", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v",
  ["\\"] = "\\", ['"'] = '"', ["'"] = "'", ["\n"] = "\n",
}

---@param text string
---@param at integer
---@param problem string
local function fail(text, at, problem)
  refusal.refuse("line %d: %s", 1 + select(2, text:sub(1, at - 1):gsub("\n", "")), problem)
end

---@param text string
---@param at integer
---@return string? content nil if no long bracket opens here
---@return integer after
local function read_long(text, at)
  local level, first = text:match("^%[(=*)%[\n?()", at)
  if not level then
    return nil, at
  elseif #level > data.MAX_DEPTH then
    fail(text, at, "a long bracket has too many equals signs")
  end
  local last, stop = text:find("]" .. level .. "]", first, true)
  if not last then
    fail(text, at, "a long string or comment never ends")
  end
  return text:sub(first, last - 1), stop + 1
end

---@param text string
---@param at integer
---@return integer after any spaces and comments
local function skip(text, at)
  at = text:match("^%s*()", at)
  while text:find("^%-%-", at) do
    local comment, after = read_long(text, at + 2)
    at = text:match(comment and "^%s*()" or "^[^\n]*%s*()", after)
  end
  return at
end

---@param text string
---@param at integer just after a backslash
---@return string bytes
---@return integer after
local function read_escape(text, at)
  local simple, decimal = ESCAPES[text:sub(at, at)], text:match("^%d%d?%d?", at)
  local hex, code = text:match("^x(%x%x)", at), text:match("^u{(%x%x?%x?%x?%x?%x?)}", at)
  if simple then
    return simple, at + 1
  elseif decimal and tonumber(decimal) < 256 then
    return string.char(tonumber(decimal)), at + #decimal
  elseif hex then
    return string.char(tonumber(hex, 16)), at + 3
  elseif code and tonumber(code, 16) <= 0x10ffff then
    return utf8.char(tonumber(code, 16)), at + #code + 3
  end
  return "", text:match("^z%s*()", at) or fail(text, at, "a string has an unknown escape")
end

---@param text string
---@param at integer of the opening quote
---@return string value
---@return integer after
local function read_quoted(text, at)
  local run, pieces = "^([^\\\n" .. text:sub(at, at) .. "]*)(.?)()", {}
  at = at + 1
  while true do
    local piece, stop, after = text:match(run, at)
    pieces[#pieces + 1] = piece
    if stop == "" or stop == "\n" then
      fail(text, at, "a string never ends")
    elseif stop ~= "\\" then
      return table.concat(pieces), after
    end
    pieces[#pieces + 1], at = read_escape(text, after)
  end
end

---@param text string
---@param at integer
---@param what string
local function fail_expecting(text, at, what)
  if at > #text then
    fail(text, at, "the file ends too soon")
  end
  local found = text:sub(at, at + 19):match("^[%w_]+") or text:match("^%p", at) or "?"
  fail(text, at, ('expected %s, got "%s"; a data file holds no code'):format(what, found))
end

---@param text string
---@param at integer
---@param symbol string
---@return integer after it and any spaces
local function expect(text, at, symbol)
  at = skip(text, at)
  if text:sub(at, at + #symbol - 1) ~= symbol then
    fail_expecting(text, at, '"' .. symbol .. '"')
  end
  return skip(text, at + #symbol)
end

---@param text string
---@param at integer
---@return number|boolean|nil value
---@return integer after
local function read_word(text, at)
  local word = text:match("^%-?[%d.]+[eE][+-]%d+", at) or text:match("^%-?[%w_.]*", at)
  local number = word:find("^%-?%.?%d") and not word:find("[^%xxX.+-]") and tonumber(word)
  if number and number - number == 0 then
    -- Past 2^53 Lua 5.4 would keep digits that LuaJIT cannot.
    return math.abs(number + 0.0) < 2 ^ 53 and number or number + 0.0, at + #word
  elseif WORDS[word] == nil and word ~= "nil" then
    fail_expecting(text, at, "a value")
  end
  return WORDS[word], at + #word
end

local read_value

---@param text string
---@param at integer
---@param depth integer
---@return any key nil for an entry of a list
---@return integer after
local function read_key(text, at, depth)
  local key, after = text:match("^([%a_][%w_]*)()", at)
  if key and text:find("^=", skip(text, after)) then
    return key, expect(text, after, "=")
  elseif text:find("^%[[^[=]", at) then
    key, after = read_value(text, skip(text, at + 1), depth)
    if key == nil or type(key) == "table" then
      fail(text, at, key and "a key is a table" or "a key is nil")
    end
    return key, expect(text, expect(text, after, "]"), "=")
  end
  return nil, at
end

---@param text string
---@param at integer of the opening brace
---@param depth integer
---@return table value
---@return integer after
local function read_table(text, at, depth)
  if depth > data.MAX_DEPTH then
    fail(text, at, ("tables are nested more than %d deep"):format(data.MAX_DEPTH))
  end
  local result, count = {}, 0
  at = skip(text, at + 1)
  while not text:find("^}", at) do
    local key, start = read_key(text, at, depth)
    if key == nil then
      count = count + 1
      key = count
    end
    if result[key] ~= nil then
      fail(text, at, "a key is given twice")
    end
    result[key], at = read_value(text, start, depth)
    at = skip(text, at)
    if text:find("^[,;]", at) then
      at = skip(text, at + 1)
    elseif not text:find("^}", at) then
      fail_expecting(text, at, '"," or "}"')
    end
  end
  return result, at + 1
end

---@param text string
---@param at integer
---@param depth integer
---@return any value
---@return integer after
function read_value(text, at, depth)
  if text:find("^{", at) then
    return read_table(text, at, depth + 1)
  elseif text:find("^[\"']", at) then
    return read_quoted(text, at)
  elseif text:find("^%[=*%[", at) then
    return read_long(text, at)
  end
  return read_word(text, at)
end

---@param bytes string
function data.check_size(bytes)
  if #bytes > data.MAX_BYTES then
    refusal.refuse("it is larger than the limit of %.0f MiB", data.MAX_BYTES / 2 ^ 20)
  end
end

---@param bytes string
---@return table? value
---@return string? reason
function data.decode(bytes)
  return refusal.catch(function()
    data.check_size(bytes)
    local text = bytes:gsub("^\239\187\191", ""):gsub("\r\n?", "\n")
    local at = expect(text, 1, "return")
    expect(text, at, "{")
    local value, after = read_table(text, at, 1)
    at = skip(text, text:match("^;?()", skip(text, after)))
    if at <= #text then
      fail_expecting(text, at, "the end of the file")
    end
    return value
  end)
end

local RESERVED = " and break do else elseif end false for function goto if in local nil not or "
  .. "repeat return then true until while "
local QUOTED = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n" }
local LINE_WIDTH = 100

---@param value string|number|boolean
---@return string
local function literal(value)
  if type(value) == "number" then
    local short = (value % 1 == 0 and "%.0f" or "%.14g"):format(value + 0)
    return tonumber(short) == value and short or ("%.17g"):format(value)
  elseif type(value) == "boolean" then
    return tostring(value)
  end
  local unsafe = utf8.is_valid(value) and '[%z\1-\31\127"\\]' or '[%z\1-\31\127-\255"\\]'
  return '"'
    .. value:gsub(unsafe, function(character)
      return QUOTED[character] or ("\\%03d"):format(character:byte())
    end)
    .. '"'
end

---@param value any
---@param indent string
---@return string
local function encode(value, indent)
  if type(value) ~= "table" then
    return literal(value)
  end
  local inner, listed, entries = indent .. "  ", {}, {}
  for i, entry in ipairs(value) do
    listed[i] = encode(entry, inner)
  end
  for key, entry in pairs(value) do
    if not listed[key] then
      local is_name = type(key) == "string" and key:find("^[A-Za-z_][A-Za-z0-9_]*$")
      local bare = is_name and not RESERVED:find(" " .. key .. " ", 1, true)
      entries[#entries + 1] = (bare and key or "[" .. literal(key) .. "]")
        .. " = "
        .. encode(entry, inner)
    end
  end
  table.sort(entries)
  if listed[1] then
    table.insert(
      entries,
      1,
      table.concat(listed, type(value[1]) == "table" and ",\n" .. inner or ", ")
    )
  end
  local line = table.concat(entries, ", ")
  if #inner + #line < LINE_WIDTH and not line:find("\n") then
    return line == "" and "{}" or "{ " .. line .. " }"
  end
  return "{\n" .. inner .. table.concat(entries, ",\n" .. inner) .. ",\n" .. indent .. "}"
end

---The text of a data file. It is the same on every Lua.
---@param value table of tables, strings, finite numbers and booleans, without cycles
---@return string
function data.encode(value)
  return "return " .. encode(value, "") .. "\n"
end

return data

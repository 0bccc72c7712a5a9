-- Edits as text. The format is in docs/streaming.md; it is parsed, and never run.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local sorted_keys = require "tilequilt.util.sorted_keys"
local texts = require "tilequilt.util.text"

local edit_file = {}

local VERSION = 1

---Leaves only visible ASCII, so that any bytes survive an editor.
---@param text string
---@return string
local function encode_text(text)
  return '"'
    .. text:gsub('[%z\1-\32"%%\127-\255]', function(character)
      return ("%%%02X"):format(character:byte())
    end)
    .. '"'
end

---@param value string|number|boolean
---@return string
local function encode_value(value)
  if type(value) == "number" then
    return texts.number(value)
  end
  return type(value) == "string" and encode_text(value) or tostring(value)
end

---@param word string
---@return string|number|boolean|nil
local function decode_value(word)
  local text = word:match('^"([^"]*)"$')
  if text then
    return (
      text:gsub("%%(%x%x)", function(hex)
        return string.char(tonumber(hex, 16))
      end)
    )
  elseif word == "true" or word == "false" then
    return word == "true"
  end
  local number = word:find("^%-?%d[%d.e+-]*$") and tonumber(word)
  return number and number - number == 0 and number or nil
end

---@param seed integer|string
---@return string
local function fingerprint(seed)
  return ("%.0f"):format(core.hash(seed))
end

---@param list tq.Edit[]
---@param seed integer|string
---@return string
function edit_file.encode(list, seed)
  local lines = { ("tilequilt edits %d"):format(VERSION), "seed " .. fingerprint(seed) }
  for _, edit in ipairs(list) do
    local values = { edit.x, edit.y, edit.name }
    if edit.op == "add" then
      values[4], values[5] = edit.width or 0, edit.height or 0
    end
    for _, key in ipairs(sorted_keys(edit.properties or {})) do
      values[#values + 1] = key
      values[#values + 1] = edit.properties[key]
    end
    for i, value in ipairs(values) do
      values[i] = encode_value(value)
    end
    lines[#lines + 1] = edit.op .. " " .. table.concat(values, " ")
  end
  return ("%s\nend %d\n"):format(table.concat(lines, "\n"), #list)
end

local VALUE_COUNTS = { region = 3, road = 3, remove = 3, add = 5 }

---@param words string[]
---@return tq.Edit?
local function decode_edit(words)
  local op, values = words[1], {}
  for i = 2, #words do
    values[i - 1] = decode_value(words[i])
    if values[i - 1] == nil then
      return nil
    end
  end
  local extra = #values - (VALUE_COUNTS[op] or math.huge)
  if extra < 0 or extra % 2 == 1 or extra > 0 and op ~= "add" then
    return nil
  end
  local edit = { op = op, x = values[1], y = values[2], name = values[3] }
  edit.width, edit.height = values[4] ~= 0 and values[4] or nil, values[5] ~= 0 and values[5] or nil
  for i = 6, #values, 2 do
    edit.properties = edit.properties or {}
    edit.properties[values[i]] = values[i + 1]
  end
  return edit
end

---@param text string
---@return string[][] lines the words of each line that has any, with its `number`
local function split(text)
  local lines, number = {}, 0
  for line in (text .. "\n"):gmatch("([^\n]*)\n") do
    number = number + 1
    local words = { number = number }
    for word in line:gmatch("[^ \t]+") do
      words[#words + 1] = word
    end
    lines[#lines + 1] = words[1] and words or nil
  end
  return lines
end

---@param bytes string
---@param seed integer|string
---@param check fun(edit: tq.Edit): tq.Edit raises if the world cannot take an edit
---@return tq.Edit[]? list
---@return string? message
function edit_file.decode(bytes, seed, check)
  local text, unreadable = texts.decode(bytes)
  if not text then
    return nil, unreadable
  end
  local lines = split(text)
  local version = lines[1] and table.concat(lines[1], " "):match("^tilequilt edits (%d+)$")
  if not version then
    return nil, "it is not a file of tilequilt edits"
  elseif tonumber(version) ~= VERSION then
    return nil,
      ("its format is version %s, which needs a newer tilequilt"):format(version:sub(1, 9))
  elseif #lines < 3 or table.concat(lines[#lines], " ") ~= ("end %d"):format(#lines - 3) then
    return nil, "it is cut short, or lines are missing"
  elseif table.concat(lines[2], " ") ~= "seed " .. fingerprint(seed) then
    return nil, "it was saved from a world with another seed"
  end
  local list = {}
  for i = 3, #lines - 1 do
    local edit = decode_edit(lines[i])
    local ok, checked = errors.attempt(check, edit)
    if not ok then
      local reason = edit and checked:gsub("^.-:%d+: ", "") or "this is not an edit"
      return nil, ("line %d: %s"):format(lines[i].number, reason)
    end
    list[i - 2] = checked
  end
  return list
end

return edit_file

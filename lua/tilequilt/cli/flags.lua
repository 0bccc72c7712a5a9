-- Turns a command's schema into its flags and its help.
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"

local flags = {}

---@param spec tq.Spec
---@return string
local function flag_of(spec)
  return "--" .. spec[1]:gsub("_", "-")
end

---@param text string
---@return number?
local function to_number(text)
  return text:find("^[-+]?[%d.]+[eE]?[-+]?%d*$") and tonumber(text) or nil
end

---A flag's text as the value that its spec expects. A list holds numbers: "1,2,3" or "640x480".
---@param spec tq.Spec
---@param text string
---@return any
local function convert(spec, text)
  local types = spec.type or spec[2]
  if types:find("seed") then
    return text:find("^%-?%d+$") and #text < 16 and tonumber(text) or text
  elseif (types:find("number") or types:find("integer")) and to_number(text) then
    return to_number(text)
  elseif types:find("list") and spec.of then
    local list = {}
    for part in text:gmatch("[^,xX%s]+") do
      list[#list + 1] = convert(spec.of, part)
    end
    return list
  end
  return text
end

---@param spec tq.Spec
---@param text string?
---@return any
local function value_of(spec, text)
  if (text or "") == "" then -- as from a shell's variable that is not set
    errors.raise("%s needs a value", flag_of(spec))
  end
  local value = convert(spec, text)
  local form = spec.placeholder
  if type(value) == "table" and form and #value ~= #form:gsub("[^x,]", "") + 1 then
    errors.raise("%s takes %s, got %s", flag_of(spec), form, errors.describe(text))
  end
  options.value(spec, value, flag_of(spec))
  return value
end

---@param schema tq.Schema
---@param flag string
---@return tq.Spec spec
---@return boolean? switch the value of a flag that takes none
local function find_spec(schema, flag)
  local known = {}
  for i, spec in ipairs(schema) do
    known[i] = flag_of(spec)
    if flag == known[i] or spec.short and flag == "-" .. spec.short then
      return spec, spec[2] == "boolean" or nil
    elseif spec[2] == "boolean" and flag == "--no" .. known[i]:sub(2) then
      return spec, false
    end
  end
  errors.raise('unknown option "%s"%s', flag, errors.suggest(flag, known))
end

---Splits a command line. The options hold only what was given, checked but without defaults.
---@param schema tq.Schema
---@param words string[]
---@return string[] inputs
---@return table given
function flags.parse(schema, words)
  local inputs, given, i, only_inputs = {}, {}, 1, false
  while words[i] do
    local word = words[i]
    if only_inputs or not word:find("^%-.") then
      inputs[#inputs + 1] = word
    elseif word == "--" then
      only_inputs = true
    else
      local flag, text = word:match("^(%-%-[^=]+)=(.*)$")
      local spec, value = find_spec(schema, flag or word)
      if value == nil then
        i = text and i or i + 1
        value = value_of(spec, text or words[i])
      elseif text then
        errors.raise("%s takes no value", flag)
      end
      if given[spec[1]] ~= nil then
        errors.raise("%s is given twice", flag_of(spec))
      end
      given[spec[1]] = value
    end
    i = i + 1
  end
  return inputs, given
end

---Those of a command's options that belong to a schema, to be handed on.
---@param given table
---@param schema tq.Schema
---@return table
function flags.pick(given, schema)
  local picked = {}
  for _, spec in ipairs(schema) do
    picked[spec[1]] = given[spec[1]]
  end
  return picked
end

---@param spec tq.Spec
---@return string
local function explain(spec)
  local text, default = spec.help or "", spec.default
  if spec.choices then
    text = text .. ": " .. table.concat(spec.choices, ", ")
  end
  if type(default) == "table" then
    default = table.concat(default, (spec.placeholder or ""):match("[x,]") or ",")
  end
  if default and default ~= true then
    text = ("%s (default %s)"):format(text, default)
  end
  return text
end

local TEXT_COLUMN, LINE_WIDTH = 26, 79

---Two columns, with the second wrapped to fit a terminal.
---@param first string
---@param text string
---@return string
local function beside(first, text)
  local lines = #first < TEXT_COLUMN and { first } or { first, "" }
  lines[#lines] = lines[#lines] .. (" "):rep(TEXT_COLUMN - #lines[#lines])
  for word in text:gmatch("%S+") do
    if #lines[#lines] + 1 + #word > LINE_WIDTH then
      lines[#lines + 1] = (" "):rep(TEXT_COLUMN)
    end
    lines[#lines] = lines[#lines] .. " " .. word
  end
  return table.concat(lines, "\n") .. "\n"
end

---@param schema tq.Schema
---@return string lines
function flags.help(schema)
  local lines = {}
  for i, spec in ipairs(schema) do
    local flag = flag_of(spec)
    if spec[2] ~= "boolean" then
      flag = flag .. " " .. (spec.placeholder or spec[2]:find("string") and "NAME" or "N")
    elseif spec.default ~= false then -- it may be on unless it is turned off
      flag = "--[no-]" .. flag:sub(3)
    end
    local short = spec.short and "-" .. spec.short .. "," or ""
    lines[i] = beside(("  %-3s %s"):format(short, flag), explain(spec))
  end
  return table.concat(lines)
end

return flags

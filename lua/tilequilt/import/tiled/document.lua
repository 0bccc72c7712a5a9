-- Tiled's XML, JSON and Lua files, all in the shape of its JSON, and checked access to their values.
local color = require "tilequilt.util.color"
local errors = require "tilequilt.util.errors"
local markup = require "tilequilt.import.markup"
local refusal = require "tilequilt.util.refusal"

local document = {}

-- The list that an element joins in its parent.
-- stylua: ignore
local LISTS = {
  tileset = "tilesets", layer = "layers", group = "layers", chunk = "chunks", tile = "tiles",
  wangset = "wangsets", wangcolor = "colors", wangtile = "wangtiles", terrain = "terrains",
  property = "properties",
}
local WRAPPERS = { wangsets = true, terraintypes = true, data = true, properties = true }
local RECORDS = { tileoffset = true, grid = true, transformations = true }

---@param element tq.Element
---@param node table
---@return table node
local function convert(element, node)
  for name, value in pairs(element.attributes) do
    node[name] = value
  end
  for _, child in ipairs(element) do
    local list = LISTS[child.tag]
    if list then
      node[list] = type(node[list]) == "table" and node[list] or {}
      table.insert(node[list], convert(child, {}))
    elseif WRAPPERS[child.tag] then
      convert(child, node)
    elseif RECORDS[child.tag] then
      node[child.tag] = child.attributes
    elseif child.tag == "image" then
      local image = child.attributes
      node.image, node.transparentcolor = image.source or "", image.trans
      node.imagewidth, node.imageheight = image.width, image.height
    end
  end
  if element.tag == "data" or element.tag == "chunk" or element.tag == "property" then
    node.data = markup.text(element)
  end
  return node
end

---@param file tq.TextFile
---@return table? node nil if it is not Tiled's
---@return boolean? is_map and not a tile set
function document.recognize(file)
  local parsed = file.parsed
  if file.syntax == "xml" then
    local is_map = parsed.tag == "map"
    return (is_map or parsed.tag == "tileset") and convert(parsed, {}) or nil, is_map
  end
  return parsed and parsed.tilewidth and parsed, parsed and parsed.layers ~= nil
end

---@param key string
---@param value any
---@param expected string
local function refuse_value(key, value, expected)
  refusal.refuse('"%s" must be %s, got %s', key, expected, errors.describe(value))
end

---@param value any
---@return number?
local function as_number(value)
  if type(value) == "string" and #value < 40 and value:find("^%s*[%d.eE+-]+%s*$") then
    value = tonumber(value)
  end
  return type(value) == "number" and value - value == 0 and value or nil
end

---@param value any
---@param key string what to call it
---@param low number
---@param high number
---@return integer
function document.whole(value, key, low, high)
  local number = as_number(value)
  if not number or number % 1 ~= 0 or number < low or number > high then
    refuse_value(key, value, ("a whole number from %.0f to %.0f"):format(low, high))
  end
  return math.floor(number)
end

---@param node table
---@param key string
---@param low number
---@param high number
---@param default integer? else the key is required
---@return integer
function document.integer(node, key, low, high, default)
  return node[key] == nil and default or document.whole(node[key], key, low, high)
end

---@param node table
---@return number
function document.probability(node)
  local number = as_number(node.probability or 1)
  if not number or number < 0 or number > 1e9 then
    refuse_value("probability", node.probability, "a number from 0 to 1e9")
  end
  return number
end

---@param node table
---@param key string
---@return string? text nil also when it is empty
function document.text(node, key)
  if node[key] ~= nil and type(node[key]) ~= "string" then
    refuse_value(key, node[key], "text")
  end
  return node[key] ~= "" and node[key] or nil
end

---@param node table
---@param key string
---@return boolean
function document.flag(node, key)
  return node[key] == true or node[key] == "1" or node[key] == "true"
end

---@param node table
---@param key string
---@return table record empty when there is none
function document.record(node, key)
  if node[key] ~= nil and type(node[key]) ~= "table" then
    refuse_value(key, node[key], "a table")
  end
  return node[key] or {}
end

---@param node table
---@param key string
---@return table[] records
function document.list(node, key)
  local list = document.record(node, key)
  if next(list) ~= nil and list[1] == nil then
    refusal.refuse('"%s" is no list, as in files from before Tiled 1.2; save it again', key)
  end
  for _, entry in ipairs(list) do
    if type(entry) ~= "table" then
      refuse_value(key, entry, "a list of tables")
    end
  end
  return list
end

---Tiled puts alpha first, and may leave out the "#". Lua files have a list.
---@param value any
---@return integer[]? rgba
function document.color(value)
  if type(value) == "string" then
    value = "#" .. value:gsub("^#", ""):gsub("^(%x%x)(%x%x%x%x%x%x)$", "%2%1")
  end
  return color.parse(value)
end

---A custom property that is text. Lua files have them by name, and the others as a list.
---@param node table
---@param name string
---@return string?
function document.property(node, name)
  local properties = document.record(node, "properties")
  local value = properties[name]
  for _, property in ipairs(properties) do
    if type(property) == "table" and property.name == name then
      value = property.value or property.data
    end
  end
  return type(value) == "string" and value or nil
end

---A list of numbers, which XML gives as text with commas.
---@param value any
---@param key string
---@param count integer
---@return any[]
function document.numbers(value, key, count)
  local list = type(value) == "table" and value or {}
  for word in (type(value) == "string" and value .. "," or ""):gmatch("([^,]*),") do
    list[#list + 1] = word
    if #list > count then
      break
    end
  end
  if #list ~= count then
    refusal.refuse(
      '"%s" must have %.0f numbers, got %s',
      key,
      count,
      #list > count and "more" or #list
    )
  end
  return list
end

---Picks one of several named things.
---@param nodes table[]
---@param name string? else the first
---@param noun string
---@return table
function document.pick(nodes, name, noun)
  local names = {}
  for i, node in ipairs(nodes) do
    names[i] = document.text(node, "name") or ""
    if not name or names[i] == name then
      return node
    end
  end
  if not nodes[1] then
    refusal.refuse("it has no %s", noun)
  end
  return refusal.refuse('it has no %s "%s"%s', noun, name, errors.suggest(name, names))
end

return document

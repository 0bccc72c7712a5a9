-- What all the layers of one world share: its seed, its regions and its other checked settings.
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"

local plan = {}

---A checked recipe.
---@class tq.Plan: tq.Recipe
---@field region_names string[]
---@field region_numbers table<string, integer>
---@field channels string[] the raster channels that a designer may read
---@field is_channel table<string, true>
---@field passable string the set of regions that can be walked on
---@field tiers tq.Tier[]
---@field overhang integer how many cells any sprite may reach beyond its footprint
local Plan = {}
Plan.__index = Plan

---Raises if two entries have one name. Returns the entries' positions by name.
---@param entries { name: string }[]
---@param what string
---@return table<string, integer>
function plan.index_by_name(entries, what)
  local numbers = {}
  for i, entry in ipairs(entries) do
    if numbers[entry.name] then
      errors.raise('two %s are named "%s"; each needs a name of its own', what, entry.name)
    end
    numbers[entry.name] = i
  end
  return numbers
end

---@param recipe tq.Recipe already checked against its schema
---@return tq.Plan
function plan.new(recipe)
  local self = setmetatable(recipe, Plan)
  self.region_numbers = plan.index_by_name(self.regions, "regions")
  self.region_names, self.channels, self.is_channel = {}, {}, {}
  self:add_channel("region")
  self:add_channel("height")
  local passable = {}
  for i, region in ipairs(self.regions) do
    self.region_names[i] = region.name
    passable[#passable + 1] = region.passable and region.name or nil
  end
  self.passable = self:region_set(passable, "")
  return self
end

---@param name string
function Plan:add_channel(name)
  self.channels[#self.channels + 1] = not self.is_channel[name] and name or nil
  self.is_channel[name] = true
end

---@param name any
---@param what string
---@return integer
function Plan:region_number(name, what)
  return self.region_numbers[name]
    or options.value({ type = "string", choices = self.region_names }, name, what)
end

---A set of regions as the core takes it: a "1" or a "0" for each.
---@param names string|string[]|nil the passable ones if nil
---@param what string
---@return string
function Plan:region_set(names, what)
  if names == nil then
    return self.passable
  end
  local flags = {}
  for i = 1, #self.regions do
    flags[i] = 0
  end
  for _, name in ipairs(type(names) == "table" and names or { names }) do
    flags[self:region_number(name, what)] = 1
  end
  return table.concat(flags)
end

---@param set string
---@param region integer
---@return boolean
function plan.has(set, region)
  return set:sub(region, region) == "1"
end

---The seed of one rule. It depends on no other rule, so adding one reshuffles nothing.
---@param ... string|integer
---@return integer
function Plan:seed_for(...)
  return core.hash(self.seed, ...)
end

---A whole number, or `{ least, most }`, as both ends.
---@param value any
---@param limit integer
---@param what string
---@return integer least
---@return integer most
function plan.range(value, limit, what)
  local one = { type = "integer", min = 1, max = limit }
  if class.of(value) ~= "table" then
    value = options.value(one, value, what)
    return value, value
  end
  value = options.value({ type = "list", min = 2, max = 2, of = one }, value, what)
  if value[1] > value[2] then
    errors.raise("%s must be { least, most }, got { %d, %d }", what, value[1], value[2])
  end
  return value[1], value[2]
end

return plan

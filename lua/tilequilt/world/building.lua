-- Buildings as designers get them. Between the layers they travel in packs of the core.
local core = require "tilequilt.core"
local kinds = require "tilequilt.world.kinds"

local building = {}

---@class tq.Building: tq.Object
---@field door { x: integer, y: integer } the cell in front of the door
---@field village { x: integer, y: integer, radius: integer }? the one that it belongs to
---@field reachable boolean? on a map: whether a road leads to its door

---@param footprint table
---@param kind tq.BuildingKind
---@param variant integer
---@return tq.Building
local function dress(footprint, kind, variant)
  footprint.name = kind.name
  return setmetatable(footprint, kinds.appearance(kind, variant, footprint.width, footprint.height))
end

---@param kind tq.BuildingKind
---@param area tq.Rect
---@param variant integer
---@return tq.Building
function building.new(kind, area, variant)
  local x, y, width, height = area.x, area.y, area.width, area.height
  local dx, dy = core.doorstep(width, height, kind.door)
  local door = { x = x + dx, y = y + dy }
  return dress({ x = x, y = y, width = width, height = height, door = door }, kind, variant)
end

---New tables for the buildings that touch a view, in reading order.
---@param view tq.View
---@return tq.Building[]
function building.list(view)
  local standing, known, list = view:sites("buildings"), view.stack.plan.buildings, {}
  standing:sort()
  for i = 1, standing:count() do
    local kind, _, variant = standing:get(i)
    list[i] = dress(standing:footprint(i, view.x, view.y), known[kind], variant)
  end
  return list
end

return building

-- Why buildings stand where they do, and not elsewhere.
local block = require "tilequilt.world.block"
local rect = require "tilequilt.world.rect"
local sites = require "tilequilt.world.layers.sites"
local sorted_keys = require "tilequilt.util.sorted_keys"

---What became of one kind's sites.
---@class tq.Explanation
---@field name string
---@field proposed integer how many sites its density proposed
---@field placed integer
---@field rejected table<string, integer> by the first constraint that failed: "on", "door", "occupied", "max_slope", "distance to NAME", "rule" or "spacing"
---@field sites { x: integer, y: integer, width: integer, height: integer, rejected: string? }[]
local Explanation = {}

---@private
---@return string
function Explanation:__tostring()
  local reasons = {}
  for i, reason in ipairs(sorted_keys(self.rejected)) do
    reasons[i] = ("%s %d"):format(reason, self.rejected[reason])
  end
  local text = ("%s: %d of %d sites built"):format(self.name, self.placed, self.proposed)
  return reasons[1] and ("%s; rejected by %s"):format(text, table.concat(reasons, ", ")) or text
end

---@param stack tq.Stack
---@param kind tq.BuildingKind
---@param area tq.Rect
---@return tq.Explanation
local function explain_kind(stack, kind, area)
  local standing = {}
  for _, building in ipairs(stack:view(area):objects("buildings")) do
    standing[("%d %d %s"):format(building.x, building.y, building.name)] = true
  end
  local report = { name = kind.name, proposed = 0, placed = 0, rejected = {}, sites = {} }
  local function count(site, reason)
    if not rect.contains(area, site.x, site.y) then
      return
    end
    site.rejected = not standing[("%d %d %s"):format(site.x, site.y, kind.name)]
        and (reason or "spacing")
      or nil
    if site.rejected then
      report.rejected[site.rejected] = (report.rejected[site.rejected] or 0) + 1
    else
      report.placed = report.placed + 1
    end
    report.proposed = report.proposed + 1
    report.sites[report.proposed] = site
  end
  local first_column, last_column, first_row, last_row = rect.squares(area, kind.layer.size)
  for row = first_row, last_row do
    for column = first_column, last_column do
      local square = block.new(stack, kind.layer, column, row)
      local proposed, i = sites.survey(square, kind), 1
      while proposed and proposed:get(i) do
        local x, y, width, height, verdict = proposed:get(i)
        count(rect.new(square.x + x, square.y + y, width, height), kind.verdicts[verdict])
        i = i + 1
      end
    end
  end
  return setmetatable(report, Explanation)
end

---@param stack tq.Stack
---@param area tq.Rect
---@return tq.Explanation[]
return function(stack, area)
  local reports = {}
  for i, kind in ipairs(stack.plan.buildings) do
    reports[i] = explain_kind(stack, kind, area)
  end
  return reports
end

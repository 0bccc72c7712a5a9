-- Proposes sites for one tier of buildings, and judges each by its kind's constraints.
local cell = require "tilequilt.world.cell"
local core = require "tilequilt.core"
local site = require "tilequilt.world.site"

local sites = {}

local FITS, BY_RULE = 0, 5 -- see `verdicts` of a kind

---The sites of one kind in one block. Its rectangle is the box around those that fit.
---@class tq.Proposals: tq.Rect
---@field kind tq.BuildingKind
---@field sites userdata
---@field origin_x integer
---@field origin_y integer

---@param block tq.Block
---@param kind tq.BuildingKind
---@return userdata? proposed
local function propose(block, kind)
  local discs = {}
  if kind.within ~= "anywhere" then
    local around = block:_around(block._stack.plan.villages.max_radius)
    for i, village in ipairs(around:objects("villages")) do
      discs[3 * i - 2], discs[3 * i - 1] = village.x - block.x, village.y - block.y
      discs[3 * i] = village.radius
    end
  end
  local outside = kind.within ~= "villages"
  if outside or discs[1] then
    local density = cell.evaluate(block:_around(0), kind.density, kind.seed)
    return (
      core.propose_sites(block.x, block.y, block.width, block.height, density, kind, discs, outside)
    )
  end
end

---@param block tq.Block
---@param kind tq.BuildingKind
---@param proposed userdata
local function apply_rule(block, kind, proposed)
  for i = 1, math.huge do
    local x, y, width, height, verdict = proposed:get(i)
    if not verdict then
      break
    elseif verdict == FITS and not kind.rule(site.new(block, kind, x, y, width, height)) then
      proposed:reject(i, BY_RULE)
    end
  end
end

---All of a kind's sites in a block, each with its verdict. The cheapest constraints come first.
---@param block tq.Block
---@param kind tq.BuildingKind
---@return userdata? proposed
function sites.survey(block, kind)
  local proposed = propose(block, kind)
  if proposed then
    local ground = block:_around(kind.border)
    proposed:judge(
      kind,
      ground:read("region"),
      ground:occupied(),
      kind.max_slope and ground:read("height")
    )
    for _, limit in ipairs(kind.limits) do
      local cells, low, high = site.cells_of(ground, kind, limit.name)
      proposed:limit(cells, low, high, limit.min, limit.max, limit.verdict)
    end
    if kind.rule then
      apply_rule(block, kind, proposed)
    end
  end
  return proposed
end

---@param plan tq.Plan
---@param tier tq.BuildingKind[]
---@return tq.Layer
function sites.layer(plan, tier)
  local channel, reach, sight, rule_sight = "sites " .. tier[1].tier, 0, 0, 0
  for _, kind in ipairs(tier) do
    reach, sight = math.max(reach, kind.reach), math.max(sight, kind.sight)
    rule_sight = math.max(rule_sight, kind.padding)
  end
  local function generate(block)
    for _, kind in ipairs(tier) do
      local proposed = sites.survey(block, kind)
      if proposed and proposed:bounds() then
        local x, y, width, height = proposed:bounds()
        block:_put(channel, {
          x = block.x + x,
          y = block.y + y,
          width = width,
          height = height,
          kind = kind,
          sites = proposed,
          origin_x = block.x,
          origin_y = block.y,
        })
      end
    end
  end
  local padding =
    math.max(reach + sight, reach + rule_sight, plan.villages and plan.villages.max_radius or 0)
  local layer = {
    name = channel,
    size = 32,
    padding = padding,
    overhang = reach,
    writes = { channel },
    generate = generate,
  }
  for _, kind in ipairs(tier) do
    kind.layer, kind.border = layer, reach + sight -- one for all, so that they share what they read
  end
  return layer
end

return sites

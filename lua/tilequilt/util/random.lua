-- The random numbers that callbacks get: a hash of the seed, a name, a position and a count.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local options = require "tilequilt.util.options"

---@param value any
---@return boolean
local function is_small(value)
  return type(value) == "number" and value % 1 == 0 and value > -2 ^ 31 and value < 2 ^ 31
end

---As `math.random`: a number in [0, 1), or a whole number from 1 to `low` or from `low` to `high`.
---@param owner { x: integer, y: integer, _seed: integer, _draws: integer }
---@param low integer?
---@param high integer?
---@return number
return function(owner, low, high)
  if type(owner) ~= "table" or not owner._draws then
    errors.raise("call random with a colon")
  end
  owner._draws = owner._draws + 1
  local unit = core.random(owner._seed, owner.x, owner.y, owner._draws)
  if low == nil then
    return unit
  elseif high == nil then
    low, high = 1, low
  end
  if not (is_small(low) and is_small(high) and low <= high) then
    low = options.value("integer", low, "random: the lower limit")
    high = options.value({ type = "integer", min = low }, high, "random: the upper limit")
  end
  return math.floor(low) + math.floor(unit * (high - low + 1))
end

-- Finds the band of a picture that best covers the seam between its right and left edges.
local channels = require "tilequilt.texture.channels"
local core = require "tilequilt.core"

-- Every band is tried at this size. Each doubling then only tries those near the best one.
local COARSEST = 64
local NEAR = 2

---@param fields tq.Field[] the picture's channels, at least 2 wide
---@param overlap number how far the band reaches on either side, as a share of the width
---@param closed boolean whether the picture repeats downward, so that the band may slide along
---@return tq.Field mask 1 where the band shows
---@return integer x the band is the picture, moved left by x and up by y
---@return integer y
local function find(fields, overlap, closed)
  local width, height = fields[1]:size()
  local reach = math.max(math.floor(width * overlap), 1)
  local search = { reach = reach, closed = closed, first_x = reach, last_x = width - reach }
  search.first_y, search.last_y = 0, closed and height - 1 or 0
  if math.max(width, height) > COARSEST then
    local half_width = width > COARSEST and math.ceil(width / 2) or width
    local half_height = height > COARSEST and math.ceil(height / 2) or height
    local halved = channels.map(fields, core.resize_field, half_width, half_height, false, "clamp")
    local _, x, y = find(halved, overlap, closed)
    x = math.min(math.max(math.floor(x * width / half_width), reach), width - reach)
    y = math.floor(y * height / half_height)
    search.first_x, search.last_x = math.max(x - NEAR, reach), math.min(x + NEAR, width - reach)
    if closed then
      search.first_y, search.last_y = y - 1, y + 1
    end
  end
  return core.find_bridge(fields, search)
end

return { find = find }

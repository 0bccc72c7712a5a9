-- Making a picture tile, and measuring how well it does.
local bridge = require "tilequilt.texture.bridge"
local channels = require "tilequilt.texture.channels"
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"

local Texture = {}

local SCHEMA = {
  { "axis", "string", default = "both", choices = { "both", "horizontal", "vertical" } },
}

local function cut_across(fields, closed)
  if fields[1]:size() < 2 then
    return fields
  end
  local mask, x, y = bridge.find(fields, 0.2, closed)
  return channels.map(fields, function(field)
    return field:blend(field:shift(-x, -y), mask)
  end)
end

---A version that tiles.
function Texture.seamless(self, given)
  local axis, fields = options.check(SCHEMA, given, "seamless").axis, channels.split(self)
  if axis ~= "vertical" then
    fields = cut_across(fields, false)
  end
  if axis ~= "horizontal" then
    fields = cut_across(channels.map(fields, core.transpose), axis == "both")
    fields = channels.map(fields, core.transpose)
  end
  return channels.merge(fields)
end

---The mean step across the wrap edge over the mean step between other neighbors. About 1 or less
---is seamless.
---@param self tq.Texture
---@return number horizontal for the seam between the right edge and the left
---@return number vertical for the seam between the bottom edge and the top
function Texture.seam_score(self)
  local fields = channels.split(self)
  return core.seam_score(fields), core.seam_score(channels.map(fields, core.transpose))
end

return { methods = Texture }

-- A designer's own layers.
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"

local custom = {}

custom.STAGES = { "earth", "water", "settlements", "roads", "vegetation" }

-- stylua: ignore
custom.SCHEMA = {
  { "name", "string", required = true, help = "also the seed of its random numbers" },
  { "generate", "function", required = true, help = "gets a block, and writes to it" },
  { "after", "string", default = "roads", choices = custom.STAGES,
    help = "the last built-in layer that it sees" },
  { "writes", "list", default = { "objects" }, of = { type = "string" },
    help = 'any of "region", "height", "objects" and channels of its own' },
  { "padding", "integer", default = 0, min = 0, max = 1024,
    help = "how far beyond its block it may read" },
  { "block_size", "integer", default = 32, min = 8, max = 1024,
    help = "the side of a block, in cells" },
}

local BUILT_IN =
  { buildings = true, villages = true, scatter = true, roads = true, rivers = true, lakes = true }

---@param plan tq.Plan
---@param block tq.Block
local function check_regions(plan, block)
  local regions, width, height = block._output.region, block.width, block.height
  local all = ("1"):rep(#plan.regions)
  if regions and core.count_cells_in(regions, 0, 0, width, height, all) < width * height then
    errors.blame(
      block._layer.given,
      'layer "%s" wrote a region number outside 1 to %d',
      block._layer.name,
      #all
    )
  end
end

---The designer's layers that follow a stage, in the recipe's order.
---@param plan tq.Plan
---@param stage string
---@return tq.Layer[]
function custom.layers(plan, stage)
  local layers = {}
  for _, layer in ipairs(plan.layers) do
    if layer.after == stage then
      for _, channel in ipairs(layer.writes) do
        if BUILT_IN[channel] or channel:find(" ") then
          errors.raise(
            'layer "%s": "writes" cannot hold "%s", which is reserved',
            layer.name,
            channel
          )
        end
        if channel ~= "objects" then
          plan:add_channel(channel)
        end
      end
      layer.size, layer.given = layer.block_size, layer.generate
      function layer.generate(block)
        layer.given(block)
        check_regions(plan, block)
        for channel, made in pairs(block._output) do -- the designer may still hold a raster
          block._output[channel] = channel == "objects" and made or made:copy()
        end
      end
      layers[#layers + 1] = layer
    end
  end
  return layers
end

return custom

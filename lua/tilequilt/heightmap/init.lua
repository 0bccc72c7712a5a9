-- Making, weathering and draining finite heightmaps. Each function returns a new field.
local drainage = require "tilequilt.heightmap.drainage"
local erosion = require "tilequilt.heightmap.erosion"
local repair = require "tilequilt.heightmap.repair"

return {
  displace = erosion.displace,
  erode = erosion.erode,

  drain = drainage.drain,
  flow = drainage.flow,
  rivers = drainage.rivers,
  lakes = drainage.lakes,

  fill_voids = repair.fill_voids,
  smooth_terraces = repair.smooth_terraces,
}

-- The exemplar of the pictures and tables in docs/terrain.md.
local tq = require "tilequilt"

local peaks = tq.noise({ frequency = 0.4 }):sample(0, 0, 7, 7)
local hills = tq.heightmap.drain(tq.heightmap.displace(peaks, { steps = 6 }))
return tq.heightmap.erode(hills, { steps = 80 }):normalize()

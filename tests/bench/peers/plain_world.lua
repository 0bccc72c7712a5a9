-- Usage: luajit plain_world.lua SIDE DENSITY
-- A finite world in plain Lua: noise, regions, buildings, roads and tile choice. It has no chunks and
-- no padding to pay for. Prints its best time, then its cells of water, buildings and cells of road.
local bit = require "bit"
local SIDE, DENSITY = tonumber(arg[1]), tonumber(arg[2])
local floor, abs, max, min = math.floor, math.abs, math.max, math.min

local function hash(x, y, seed)
  local h = bit.tobit(x * 374761393 + y * 668265263 + seed * 69069)
  h = bit.tobit(bit.bxor(h, bit.rshift(h, 15)) * 1274177)
  h = bit.tobit(bit.bxor(h, bit.rshift(h, 13)) * 1800451)
  return bit.bxor(h, bit.rshift(h, 16)) % 2 ^ 32 / 2 ^ 32
end

local GRADIENTS = {}
for i = 0, 7 do
  GRADIENTS[i] = { math.cos((i + 0.5) * math.pi / 4), math.sin((i + 0.5) * math.pi / 4) }
end

local function corner(i, j, x, y, seed)
  local gradient, falloff = GRADIENTS[floor(hash(i, j, seed) * 8)], max(0.5 - x * x - y * y, 0)
  return falloff * falloff * falloff * falloff * (gradient[1] * x + gradient[2] * y)
end

local function simplex(x, y, seed)
  local skew, unskew = (x + y) * 0.36602540378, 0.2113248654
  local i, j = floor(x + skew), floor(y + skew)
  x, y = x - i + (i + j) * unskew, y - j + (i + j) * unskew
  local di = x > y and 1 or 0
  local sum = corner(i, j, x, y, seed)
    + corner(i + di, j + 1 - di, x - di + unskew, y - 1 + di + unskew, seed)
  return 100 * (sum + corner(i + 1, j + 1, x - 1 + 2 * unskew, y - 1 + 2 * unskew, seed))
end

local WATER, ROAD_COSTS = 1, { math.huge, 2, 6, 1 }

local function make_land(world)
  for at = 0, SIDE * SIDE - 1 do
    local x, y, height = at % SIDE, floor(at / SIDE), 0
    for octave = 0, 3 do
      height = height + simplex(x * 0.01 * 2 ^ octave, y * 0.01 * 2 ^ octave, octave) / 2 ^ octave
    end
    height = height / 1.875
    local region = height < -0.2 and WATER or height < -0.1 and 2 or height > 0.5 and 3 or 4
    world.heights[at], world.regions[at], world.roads[at] = height, region, false
    world.costs[at] = ROAD_COSTS[region] * (1 + 0.5 * simplex(x * 0.07, y * 0.07, 9))
  end
end

local function place_buildings(world)
  local sites, taken, regions = {}, {}, world.regions
  for at = 0, SIDE * (SIDE - 2) - 1 do
    local x, y = at % SIDE, floor(at / SIDE)
    if x < SIDE - 1 and hash(x, y, 20) < DENSITY then
      if min(regions[at], regions[at + 1], regions[at + SIDE], regions[at + SIDE + 1]) == 4 then
        sites[#sites + 1] = { x = x, y = y, at = at, priority = hash(x, y, 21) }
      end
    end
  end
  table.sort(sites, function(a, b)
    return a.priority > b.priority
  end)
  for _, site in ipairs(sites) do
    if not taken[site.at] then
      for i = 0, 80 do
        taken[site.at + (floor(i / 9) - 4) * SIDE + i % 9 - 4] = true
      end
      for i = 0, 3 do
        world.costs[site.at + floor(i / 2) * SIDE + i % 2] = math.huge
      end
      table.insert(world.doors, { x = site.x + 1, y = site.y + 2 })
    end
  end
end

local function push(heap, entry)
  local i = #heap + 1
  while i > 1 and heap[floor(i / 2)].estimate > entry.estimate do
    heap[i], i = heap[floor(i / 2)], floor(i / 2)
  end
  heap[i] = entry
end

local function pop(heap)
  local top, last, i = heap[1], table.remove(heap), 1
  while heap[2 * i] do
    local child = heap[2 * i + 1] and heap[2 * i + 1].estimate < heap[2 * i].estimate and 2 * i + 1
      or 2 * i
    if heap[child].estimate >= last.estimate then
      break
    end
    heap[i], i = heap[child], child
  end
  heap[i] = top ~= last and last or nil
  return top
end

local STEPS = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } }

local function lay_road(world, from, to)
  local left, right = max(min(from.x, to.x) - 12, 0), min(max(from.x, to.x) + 12, SIDE - 1)
  local top, bottom = max(min(from.y, to.y) - 12, 0), min(max(from.y, to.y) + 12, SIDE - 1)
  local costs, heights, done = world.costs, world.heights, {}
  local heap = { { x = from.x, y = from.y, cost = 0, estimate = 0 } }
  while heap[1] do
    local node = pop(heap)
    local at = node.y * SIDE + node.x
    if node.x == to.x and node.y == to.y then
      repeat
        world.roads[node.y * SIDE + node.x], costs[node.y * SIDE + node.x] = true, 0.3
        node = node.before
      until not node
      return
    end
    for _, step in ipairs(done[at] and {} or STEPS) do
      local x, y = node.x + step[1], node.y + step[2]
      local beside = y * SIDE + x
      if
        x >= left
        and x <= right
        and y >= top
        and y <= bottom
        and not done[beside]
        and costs[beside] < math.huge
      then
        local cost = node.cost
          + (costs[at] + costs[beside]) / 2
          + 20 * abs(heights[beside] - heights[at])
        cost = cost + (node.step and node.step ~= step and 0.8 or 0)
        push(heap, {
          x = x,
          y = y,
          cost = cost,
          estimate = cost + abs(x - to.x) + abs(y - to.y),
          before = node,
          step = step,
        })
      end
    end
    done[at] = true
  end
end

local function squared(a, b)
  return (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2
end

local function lay_roads(world)
  for i, a in ipairs(world.doors) do
    local near = {}
    for j, b in ipairs(world.doors) do
      b.index, near[#near + 1] = j, i ~= j and squared(a, b) <= 48 * 48 and b or nil
    end
    for _, b in ipairs(near) do
      local is_link = b.index > i
      for k = 1, is_link and #near or 0 do
        if max(squared(a, near[k]), squared(b, near[k])) < squared(a, b) then
          is_link = false
          break
        end
      end
      if is_link then
        lay_road(world, a, b)
      end
    end
  end
end

local function choose_tiles(world)
  local regions, roads, tiles, road_tiles = world.regions, world.roads, {}, {}
  for at = 0, SIDE * (SIDE - 1) - 2 do
    local ground, road = floor(hash(at, 0, 30) * 4), 0
    for i = 0, 3 do
      local cell = at + floor(i / 2) * SIDE + i % 2
      ground, road = ground * 4 + regions[cell] - 1, road * 2 + (roads[cell] and 1 or 0)
    end
    tiles[at], road_tiles[at] = ground, road
  end
  world.tiles, world.road_tiles = tiles, road_tiles
end

local best, world = math.huge, nil
for _ = 1, 3 do
  local start = os.clock()
  world = { heights = {}, regions = {}, costs = {}, roads = {}, doors = {} }
  make_land(world)
  place_buildings(world)
  lay_roads(world)
  choose_tiles(world)
  best = min(best, os.clock() - start)
end

local water, road = 0, 0
for at = 0, SIDE * SIDE - 1 do
  water, road = water + (world.regions[at] == WATER and 1 or 0), road + (world.roads[at] and 1 or 0)
end
print(best, water, #world.doors, road)

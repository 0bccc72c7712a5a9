-- Goes past each limit, and prints what is not refused as it should be. limits_spec.lua runs this
-- with too little memory and time to do any of what is asked. The argument is docs/limits.md.
local files = require "tilequilt.util.files"
local png = require "tests.fuzz.png"
local samples = require "tests.robustness.samples"
local tq = require "tilequilt"

local page = assert(files.read(arg[1]))

-- The page must state `figure`, and the action must raise or return a message with `words` in it.
local function past(figure, words, action, ...)
  collectgarbage()
  local before = collectgarbage("count")
  local ok, result, message = pcall(action, ...)
  local megabytes = (collectgarbage("count") - before) / 1024
  message = tostring(not ok and result or message)
  if not page:find(figure, 1, true) then
    print("the page does not state " .. figure)
  elseif not message:find(words, 1, true) then
    print(("%s: expected %s, got %s"):format(figure, words, message))
  elseif megabytes > 48 then
    print(("%s: %.0f MiB were taken before: %s"):format(figure, megabytes, message))
  end
end

local function list(count, entry)
  local entries = {}
  for i = 1, count do
    entries[i] = type(entry) == "function" and entry(i) or entry
  end
  return entries
end

local function name(i)
  return { name = "n" .. i }
end

local function file(path, bytes)
  assert(files.write(path, bytes))
  return path
end

local function sparse(path, size)
  local opened = assert(io.open(path, "wb"))
  opened:seek("set", size - 1)
  opened:write("x")
  opened:close()
  return path
end

local image, field, noise, world = samples.image(), samples.field(), tq.noise {}, samples.world()

local SIDE, ALL = "65,536", "268,435,456"
past(SIDE, "from 1 to 65536", tq.image.new, 65537, 1)
past(ALL, "at most 268435456", tq.field.new, 16385, 16384)
past(ALL, "at most 268435456", noise.sample, noise, 0, 0, 65536, 65536)
past(ALL, "at most 268435456", image.resize, image, 65536, 65536)
past(ALL, "at most 268435456", image.repeated, image, 3000)
past(ALL, "at most 268435456", tq.sprite, "house", { tile_size = 1024, width = 20, height = 20 })
past(SIDE, "65536", tq.heightmap.displace, field, { steps = 16 })
past(SIDE, "size limit", tq.image.decode, png.seal "\0\1\0\1\0\0\0\1\8\0\0\0\0||")
past(ALL, "size limit", tq.field.decode, "ncols 60000\nnrows 60000\n1")
past(ALL, "cut short", tq.image.decode, png.seal "\0\0\64\0\0\0\64\0\8\0\0\0\0||\0")
past("63 a side", "at most 63", field.convolve, field, tq.field.new(65, 1))
past("| 1,024", "1024", field.blur, field, 1025)
past("| 256", "256", image.quantize, image, list(257, "#000"))
past("| 256", "at most 256", image.draw_stroke, image, list(257, { 0, 0, 1 }), "#000")
past("2,048", "2048", tq.material, "grass", { size = 2049 })

past("| 24", "from 1 to 24", tq.noise, { octaves = 25 })
past("4,096", "at most 4096", tq.noise, { frequency = 4097 })
past("| 64", "from 2 to 64", noise.curve, noise, list(65, { 0, 0 }))
past("2^36", "x must be", noise.at, noise, 2 ^ 36, 0)
past("1,000", "at most 1000 operations deep", function()
  local sum = noise
  for _ = 1, 1000 do
    sum = sum + 1
  end
end)
past("16,384", "at most 16384 operations", function()
  local tree = noise
  for i = 1, 40 do
    tree = tree:shift(i, 0) + tree:shift(0, i)
  end
  return tree:at(0, 0)
end)

past("1,024", "to 1024", tq.terrain, { exemplar = field, colors = 1025 })
past(
  "1 GiB",
  "the limit is 1 GiB",
  tq.terrain,
  { exemplar = field, tile_size = 1024, colors = 999 }
)
past("512", "from 2 to 512", tq.tileset.new, { regions = { "a" }, tile_size = 513 })
past("131,072", "limit of 131072 tiles", tq.tileset.new, { regions = list(20, name) })
past("2 GiB", "2048 MiB", tq.tileset.new, { regions = list(10, name), tile_size = 512 })

past("254", "from 1 to 254", tq.world, { regions = list(255, name) })
past("2^32", "4294967296", world.region, world, 2 ^ 32 + 1, 0)
past("32,768", "from 1 to 32768", world.area, world, 0, 0, 32769, 1)
past("16,777,216", "4096x4096", world.area, world, 0, 0, 4097, 4096)
past("16,777,216", "4096x4096", world.sample, world, "height", 0, 0, 9000, 9000)
past("16,777,216", "4096x4096", world.explain, world, 0, 0, 9000, 9000)
past("32 chunks", "from 0 to 32", world.stream, world, { radius = 33 })
past(ALL, "268435456", function()
  return tq.map
    .new({ cells = tq.grid.new(100, 100, 1), regions = { "a" }, tile_size = 512 })
    :render()
end)
past(
  "1,048,576",
  "at most 1048576",
  tq.map.solve,
  { tileset = samples.tileset(), width = 9000, height = 9000 }
)

past("| 1,024", "from 1 to 1024", tq.world, samples.recipe { chunk_size = 1025 })
past("64 cells", "to 64", world.add_object, world, { name = "house", x = 0, y = 0, width = 65 })
past("16,384", "to 16384", samples.tileset().atlas, samples.tileset(), { max_atlas_size = 16385 })
past("1,000,000", "1000000", function()
  local cells = tq.grid.new(1, 2000, 1)
  return tq.map.new({ cells = cells, regions = { "a" }, tile_size = 512 }):save "tall.png"
end)

local legend = { legend = { a = "grass" } }
past("1 GiB", "limit of 1 GiB", tq.image.load, sparse("huge.png", 2 ^ 30 + 1))
past("512 MiB", "limit of 512 MiB", tq.field.load, sparse("huge.r16", 2 ^ 29 + 2))
past("2,097,152", "2097152 elements", tq.map.load, file("d.tmx", "<map>" .. ("<a/>"):rep(2 ^ 21)))
past("64 MiB", "limit of 64 MiB", tq.map.load, sparse("huge.csv", 2 ^ 26 + 1), legend)
past("64 MiB", "limit of 64 MiB", tq.tileset.load, "huge.csv")
past("64 MiB", "limit of 64 MiB", function()
  return tq.tileset.load(file("c.tmx", '<map><tileset source="huge.csv"/></map>'))
end)
past("64 deep", "more than 64 deep", tq.tileset.load, file("a.lua", "return " .. ("{"):rep(1e6)))
past("64 deep", "more than 64 deep", tq.map.load, file("a.tmx", ("<map>"):rep(1e5)))
past("64 deep", "more than 64 deep", tq.map.load, file("a.tmj", ('{"a":'):rep(1e5)))
past("16,384", "16384", tq.map.load, file("a.csv", ("a,"):rep(20000) .. "a"), legend)
past("4,194,304", "4194304", function()
  local size = ' width="16384" height="16384"'
  local map =
    '<map%s tilewidth="4" tileheight="4" orientation="orthogonal"><layer%s>%s</layer></map>'
  local data = '<data encoding="base64" compression="zlib">AAAA</data>'
  return tq.map.load(file("b.tmx", map:format(size, size, data)), legend)
end)

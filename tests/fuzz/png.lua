-- PNG files in a form that survives mutation: the header, a palette, its alphas and the rows, with
-- no lengths, checksums or compression. `seal` adds those.
local core = require "tilequilt.core"

local png = {}

local function big_endian(value)
  local bytes = {}
  for i = 4, 1, -1 do
    bytes[i], value = string.char(value % 256), math.floor(value / 256)
  end
  return table.concat(bytes)
end

local function stored(bytes)
  local a, b = 1, 0
  for i = 1, #bytes do
    a = (a + bytes:byte(i)) % 65521
    b = (b + a) % 65521
  end
  local lengths = big_endian((65535 - #bytes) * 65536 + #bytes):reverse()
  return "\120\1\1" .. lengths .. bytes .. big_endian(b * 65536 + a)
end

function png.seal(bytes)
  local header, palette, alphas, rows = bytes:match("^(.............)(.-)|(.-)|(.*)$")
  if not header then
    return bytes
  end
  local pieces = { "\137PNG\r\n\26\n", core.png_chunk("IHDR", header) }
  for _, chunk in ipairs { { "PLTE", palette }, { "tRNS", alphas }, { "IDAT", stored(rows) } } do
    for at = 1, #chunk[2], 48 do
      pieces[#pieces + 1] = core.png_chunk(chunk[1], chunk[2]:sub(at, at + 47))
    end
  end
  return table.concat(pieces) .. core.png_chunk("IEND", "")
end

-- The bit depths of each color type, and a transparent color for those that can have one.
local TYPES = {
  { code = 0, depths = { 1, 2, 4, 8, 16 }, alphas = "\0\1" },
  { code = 2, depths = { 8, 16 }, alphas = "\0\1\0\1\0\1" },
  { code = 3, depths = { 1, 2, 4, 8 }, alphas = "\0", palette = "\0\0\0\200\200\200" },
  { code = 4, depths = { 8, 16 }, alphas = "" },
  { code = 6, depths = { 8, 16 }, alphas = "" },
}

-- One of every color type and depth, interlaced and not. The rows are more than enough.
function png.unsealed()
  local files = {}
  for _, kind in ipairs(TYPES) do
    for _, depth in ipairs(kind.depths) do
      for interlace = 0, 1 do
        local format = string.char(depth, kind.code, 0, 0, interlace)
        local header = big_endian(3) .. big_endian(2) .. format
        local alphas = interlace == 0 and kind.alphas or ""
        files[#files + 1] = header .. (kind.palette or "") .. "|" .. alphas .. "|" .. ("\1"):rep(64)
      end
    end
  end
  return files
end

return png

-- Knows by their first bytes the files that people often bring and that the library does not read.
local foreign = {}

local TO_PNG = "save it as PNG in an image editor, or with ImageMagick: convert FILE out.png"
local FROM_TIFF = TO_PNG .. " (for a GeoTIFF: gdal_translate -of AAIGrid FILE out.asc)"
local TO_CSV = "save the sheet as CSV in Excel or LibreOffice Calc"
local FROM_PAGE = "download the file that it links to, or " .. TO_CSV
local UNPACK = "unpack it first"

-- The first match wins. Each has a pattern for the start of a file, its name and a remedy.
local KINDS = {
  { "^\255\216\255", "a JPEG picture", TO_PNG },
  { "^II[*+]%z", "a TIFF picture", FROM_TIFF },
  { "^MM%z[*+]", "a TIFF picture", FROM_TIFF },
  { "^RIFF....WEBP", "a WebP picture", TO_PNG },
  { "^GIF8[79]a", "a GIF picture", TO_PNG },
  { "^BM....%z%z%z%z..%z%z", "a BMP picture", TO_PNG },
  { "^8BPS", "a Photoshop document", TO_PNG },
  { "^gimp xcf", "a GIMP document", TO_PNG },
  { "^v/1\1", "an OpenEXR picture", TO_PNG },
  { "^....ftyp[ah][ve]i", "an AVIF or HEIC picture", TO_PNG },
  { "^PK\3\4.*opendocument%.spreadsheet", "an ods spreadsheet", TO_CSV },
  { "^PK\3\4.*xl/work", "an xlsx spreadsheet", TO_CSV },
  { "^\208\207\17\224", "an xls spreadsheet or another old Office file", TO_CSV },
  { "^ID;P[^\n]*\n[BCFOP];%u", "a SYLK spreadsheet", TO_CSV },
  { "^TABLE\r?\n0,1\r?\n", "a DIF spreadsheet", TO_CSV },
  { "^<!%a%a%a%a%a%a%a [hH][tT][mM][lL]", "a web page", FROM_PAGE },
  { "^<[hH][tT][mM][lL][%s>]", "a web page", FROM_PAGE },
  { "^PK\3\4", "a zip archive", UNPACK },
  { "^\31\139\8", "a gzip archive", UNPACK },
  { "^version https://git%-lfs", "a Git LFS pointer", "fetch the real file with: git lfs pull" },
}

---What a file is and how to convert it, if it is of a kind that nothing here reads.
---@param bytes string
---@return string? reason
function foreign.explain(bytes)
  for _, kind in ipairs(KINDS) do
    if bytes:find(kind[1]) then
      return ("it is %s; %s"):format(kind[2], kind[3])
    end
  end
end

return foreign

-- Text files that must be UTF-8, as editors save them.
local utf8 = require "tilequilt.util.utf8"

local text = {}

---The text without a byte-order mark, and with "\n" ending each line.
---@param bytes string
---@return string? text
---@return string? reason
function text.decode(bytes)
  if bytes:find("^\255\254") or bytes:find("^\254\255") then
    return nil, "it is UTF-16; save it as UTF-8"
  end
  local clean, number = bytes:gsub("^\239\187\191", ""):gsub("\r\n?", "\n"), 0
  for line in (utf8.is_valid(clean) and "" or clean .. "\n"):gmatch("([^\n]*)\n") do
    number = number + 1
    if not utf8.is_valid(line) then
      return nil, ("line %d is not UTF-8; save the file as UTF-8"):format(number)
    end
  end
  return clean
end

return text

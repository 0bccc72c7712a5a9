-- Errors for misuse. They point at the user's line, however deep in the library they are found.
local core = require "tilequilt.core"

local errors = {}

core.set_library_folder((debug.getinfo(1, "S").source:gsub("util.errors%.lua$", "")))

---A short description of any value, for the "got ..." of a message.
---@type fun(value: any): string
errors.describe = core.describe

---Raises at the line of the innermost caller outside the library.
---@param format string
---@param ... any
function errors.raise(format, ...)
  core.raise(format:format(...))
end

---Raises at the line where a designer's function starts, for a result that it should not give.
---@param callback function
---@param format string
---@param ... any
function errors.blame(callback, format, ...)
  local info = debug.getinfo(callback, "S")
  if info.linedefined < 1 then
    errors.raise(format, ...)
  end
  local file = info.source:match("^@(.*)") or info.short_src
  error(("%s:%d: %s"):format(file, info.linedefined, format:format(...)), 0)
end

---@param ok boolean
---@param ... any
---@return boolean ok
---@return any ...
local function unless_out_of_memory(ok, ...)
  if not ok and type((...)) == "string" and (...):find("not enough memory$") then
    error((...), 0)
  end
  return ok, ...
end

---As `pcall`, for an action whose errors mean a bad file. Running out of memory does not, so that
---error passes: a player must not be told that a good save is damaged.
---@param action function
---@param ... any
---@return boolean ok
---@return any ...
function errors.attempt(action, ...)
  return unless_out_of_memory(pcall(action, ...))
end

---The number of insertions, deletions, replacements and swaps that turn one word into another.
---@param a string
---@param b string
---@return integer
local function edit_distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      if i == 0 then
        row[j] = j
      else
        local replace = a:byte(i) == b:byte(j) and 0 or 1
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + replace)
        if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
          row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
        end
      end
    end
  end
  return rows[#a][#b]
end

---The end of a message about an unknown word: the nearest known one, or else all of them.
---@param word any
---@param known string[]
---@return string
function errors.suggest(word, known)
  word = tostring(word):sub(1, 60):lower()
  local best, least = nil, math.floor(#word / 3) + 2
  for _, candidate in ipairs(known) do
    local distance = edit_distance(word, candidate:sub(1, 60):lower())
    if distance < least and distance < #word then
      best, least = candidate, distance
    end
  end
  if best then
    return (', did you mean "%s"?'):format(best)
  end
  return #known > 0 and ("; use one of: " .. table.concat(known, ", ")) or ""
end

return errors

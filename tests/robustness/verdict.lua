-- Tells the library's own errors from those that Lua raises when the library trips.
local verdict = {}

-- Not "attempt to yield": that is the caller's own doing.
-- stylua: ignore
local LUAS_WORDS = {
  "attempt to [^y]", "bad argument #", "invalid value %(", "invalid order function", "'for' %l+",
  "number has no integer rep", "table index is", "stack overflow", "assertion failed",
  "invalid key to", "too many results", "string slice too long", "error in error handling",
  "invalid capture", "malformed pattern", "invalid replacement", "invalid conversion",
}

-- Whether a user could act on this error. One that names a line of the library is never meant.
function verdict.is_clear(message)
  if type(message) ~= "string" or message:find("tilequilt/[%w_/]+%.lua:%d+:") then
    return false
  end
  for _, words in ipairs(LUAS_WORDS) do
    if message:find(words) then
      return false
    end
  end
  return true
end

return verdict

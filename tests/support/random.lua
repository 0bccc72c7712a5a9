-- The same numbers on every Lua: random() is in [0, 1), random(a, b) a whole number from a to b.
return function(seed)
  local state = seed * 7919 % 2147483646 + 1
  return function(low, high)
    state = state * 48271 % 2147483647
    local unit = (state - 1) / 2147483646
    return low and low + math.floor(unit * (high - low + 1)) or unit
  end
end

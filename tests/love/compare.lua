-- How many pixels of two images differ by more than the rounding of a GPU's blending.
return function(a, b)
  assert(table.concat({ a:size() }, "x") == table.concat({ b:size() }, "x"), "the sizes differ")
  local first, second, count = a:bytes(), b:bytes(), 0
  for at = 1, #first, 4 do
    local largest = 0
    for i = at, at + 2 do
      largest = math.max(largest, math.abs(first:byte(i) - second:byte(i)))
    end
    count = count + (largest > 3 and 1 or 0)
  end
  return count
end

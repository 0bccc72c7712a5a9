-- Values by column and row. The oldest are dropped on request, which suits a walk: what was made
-- longest ago lies farthest behind.
local cache = {}

---@class tq.BlockCache
---@field rows table<integer, table<integer, any>> read it directly
---@field capacity integer
---@field private queue integer[] a column and a row for each value, from `first` to `last`
local Cache = {}
Cache.__index = Cache

---@param capacity integer
---@return tq.BlockCache
function cache.new(capacity)
  return setmetatable({ rows = {}, capacity = capacity, queue = {}, first = 1, last = 0 }, Cache)
end

---Keeps the first value that is put in a place, and returns it.
---@generic T
---@param column integer
---@param row integer
---@param value T
---@return T
function Cache:put(column, row, value)
  local values = self.rows[row] or { count = 0 }
  self.rows[row] = values
  if not values[column] then
    values[column], values.count, self.last = value, values.count + 1, self.last + 2
    self.queue[self.last - 1], self.queue[self.last] = column, row
  end
  return values[column]
end

function Cache:trim()
  local queue = self.queue
  while self.last - self.first >= 2 * self.capacity do
    local column, row = queue[self.first], queue[self.first + 1]
    queue[self.first], queue[self.first + 1], self.first = nil, nil, self.first + 2
    local values = self.rows[row]
    values[column], values.count = nil, values.count - 1
    self.rows[row] = values.count > 0 and values or nil
  end
end

return cache

-- A layer's finished blocks, by the squares that they cover. The oldest are dropped on request,
-- which suits a walk: what was made longest ago lies farthest behind.
local cache = {}

---@class tq.Made: tq.Rect A finished block.
---@field channels tq.BlockOutput
---@field column integer its first square
---@field row integer
---@field last_scan integer see `each_block` in stack.lua

---@class tq.BlockCache
---@field rows table<integer, table<integer, tq.Made>> read it directly
---@field capacity integer in squares
---@field private size integer the side of a square
---@field private squares integer how many the blocks in the queue cover
---@field private queue tq.Made[] from `first` to `last`
local Cache = {}
Cache.__index = Cache

---@param size integer
---@param capacity integer
---@return tq.BlockCache
function cache.new(size, capacity)
  local self =
    { rows = {}, size = size, capacity = capacity, squares = 0, queue = {}, first = 1, last = 0 }
  return setmetatable(self, Cache)
end

---Changes the squares of a block that hold `old` to `new`. One of the two is nil.
---@param self tq.BlockCache
---@param made tq.Made
---@param old tq.Made?
---@param new tq.Made?
local function replace(self, made, old, new)
  local columns, rows, change = made.width / self.size, made.height / self.size, new and 1 or -1
  for row = made.row, made.row + rows - 1 do
    local slots = self.rows[row] or { count = 0 }
    for column = made.column, made.column + columns - 1 do
      if slots[column] == old then
        slots[column], slots.count = new, slots.count + change
      end
    end
    self.rows[row] = slots.count > 0 and slots or nil
  end
  self.squares = self.squares + change * columns * rows
end

---A square keeps the first block that is put on it.
---@param made tq.Made
function Cache:put(made)
  replace(self, made, nil, made)
  self.last = self.last + 1
  self.queue[self.last] = made
end

function Cache:trim()
  while self.squares > self.capacity do
    local oldest = self.queue[self.first]
    self.queue[self.first], self.first = nil, self.first + 1
    replace(self, oldest, oldest, nil)
  end
end

return cache

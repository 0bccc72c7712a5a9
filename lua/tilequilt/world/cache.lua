-- Values by column and row, of which the least recently used are dropped on request.
local cache = {}

---The cache is also the head of a ring of its entries, from the newest to the oldest.
---@class tq.Cache
---@field private rows table<integer, table<integer, table>>
---@field private count integer
---@field private capacity integer
local Cache = {}
Cache.__index = Cache

---@param capacity integer
---@return tq.Cache
function cache.new(capacity)
  local self = setmetatable({ rows = {}, count = 0, capacity = capacity }, Cache)
  self.newer, self.older = self, self
  return self
end

---@param entry table
local function unlink(entry)
  entry.newer.older, entry.older.newer = entry.older, entry.newer
end

---@param head tq.Cache
---@param entry table
local function link_as_newest(head, entry)
  entry.newer, entry.older = head, head.older
  head.older.newer, head.older = entry, entry
end

---@param column integer
---@param row integer
---@return any?
function Cache:get(column, row)
  local entry = self.rows[row] and self.rows[row][column]
  if entry then
    unlink(entry)
    link_as_newest(self, entry)
    return entry.value
  end
end

---Keeps the first value that is put in a place, and returns it.
---@generic T
---@param column integer
---@param row integer
---@param value T
---@return T
function Cache:put(column, row, value)
  local entries = self.rows[row] or {}
  self.rows[row] = entries
  if not entries[column] then
    entries[column] = { value = value, column = column, row = row, newer = self, older = self }
    link_as_newest(self, entries[column])
    self.count = self.count + 1
  end
  return entries[column].value
end

function Cache:trim()
  while self.count > self.capacity do
    local oldest = self.newer
    unlink(oldest)
    local entries = self.rows[oldest.row]
    entries[oldest.column] = nil
    self.rows[oldest.row] = next(entries) and entries or nil
    self.count = self.count - 1
  end
end

return cache

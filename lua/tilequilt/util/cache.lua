-- A table that forgets what has not been used for long, so that its size stays bounded.
local class = require "tilequilt.util.class"

---Two generations: when the young one is full, the old one is dropped.
---@class tq.Cache
---@field private _young table
---@field private _old table
---@field private _count integer
---@field private _limit number
local Cache = class.new "cache"

local cache = {}

---@param capacity integer the most entries that it holds
---@return tq.Cache
function cache.new(capacity)
  return setmetatable({ _young = {}, _old = {}, _count = 0, _limit = capacity / 2 }, Cache)
end

---@generic T
---@param key any
---@param value T
---@return T value
function Cache:set(key, value)
  if self._count >= self._limit then
    self._young, self._old, self._count = {}, self._young, 0
  end
  self._young[key], self._count = value, self._count + 1
  return value
end

---@param key any
---@return any
function Cache:get(key)
  return self._young[key] or self._old[key] and self:set(key, self._old[key])
end

return cache

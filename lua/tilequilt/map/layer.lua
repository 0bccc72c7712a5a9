-- One layer of tiles: which tile each position of a map gets. That depends only on the cells around
-- the position and on its coordinates, so any window of any map agrees with every other.
local cache = require "tilequilt.util.cache"
local class = require "tilequilt.util.class"
local core = require "tilequilt.core"
local errors = require "tilequilt.util.errors"
local policy = require "tilequilt.map.policy"

local FIT_CACHE = 8192

---@class tq.TileLayer
---@field name string "ground", or that of its overlay
---@field overlay string?
---@field supply tq.Supply
---@field shape tq.Shape
---@field seed integer
---@field private _shuffle_seed integer
---@field private _stencils integer[][] the offsets of the cells that decide a tile, by parity
---@field private _by_column boolean
---@field private _fits tq.Cache
local Layer = class.new "layer"

local layer = {}

---@param lattice tq.Lattice
---@param supply tq.Supply
---@param shape tq.Shape
---@param overlay string?
---@param seed integer
---@param shuffle_seed integer the same for all shapes of a supply
---@return tq.TileLayer
function layer.new(lattice, supply, shape, overlay, seed, shuffle_seed)
  local stencils = { [0] = {}, {} }
  for parity = 0, 1 do
    for i, step in ipairs(shape.steps) do
      local x, y = lattice:walk(parity, parity, step)
      stencils[parity][2 * i - 1], stencils[parity][2 * i] = x - parity, y - parity
    end
  end
  return setmetatable({
    name = overlay or "ground",
    overlay = overlay,
    supply = supply,
    shape = shape,
    seed = seed,
    _shuffle_seed = shuffle_seed,
    _stencils = stencils,
    _by_column = lattice.stagger == "columns",
    _fits = cache.new(FIT_CACHE),
  }, Layer)
end

---The grids cover the window.
---@class tq.Choice
---@field fits tq.Fit[]
---@field numbers tq.Grid positions in `fits`
---@field picks tq.Grid positions among the fit's candidates, or 0 for no tile
---@field places tq.Grid

---@param map tq.Map
---@param window tq.Area within the map
---@return tq.Choice
function Layer:choose(map, window)
  local margin = map._look.margin
  local parity = (self._by_column and window.x or window.y) % 2
  local cells = self.overlay and map._overlays[self.overlay] or map._cells
  local numbers, fits = core.find_combinations(cells, {
    left = window.x - map.x + margin,
    top = window.y - map.y + margin,
    width = window.width,
    height = window.height,
    first = self._stencils[parity],
    second = self._stencils[1 - parity],
    by_column = self._by_column,
  })
  for number, labels in ipairs(fits) do
    local key = table.concat(labels, ",")
    local fit = self._fits:get(key)
    if not fit then
      local missing
      fit, missing = self.supply:fit(self.shape, labels)
      if not fit then
        local x, y = core.find_outside(numbers, 1, number - 1) -- numbers appear in order
        local can_patch = map._look.settings.missing_tiles ~= "patch"
          and self.supply.match ~= "cell"
        errors.raise(
          "%s, which the map needs at (%.0f, %.0f); draw it%s",
          missing,
          window.x + x,
          window.y + y,
          can_patch and ', or give missing_tiles = "patch" beside "regions"' or ""
        )
      end
      self._fits:set(key, fit)
    end
    fits[number] = fit
  end
  local picks, places = core.choose_tiles(numbers, fits, {
    x = window.x,
    y = window.y,
    seed = self.seed,
    shuffle_seed = self._shuffle_seed,
  })
  local choice = { fits = fits, numbers = numbers, picks = picks, places = places }
  if map._look.settings.policy then
    policy.apply(map, self, window, choice)
  end
  return choice
end

---Calls `visit` for each position of a window that has a tile, in reading order. Within one call of
---this, a tile that comes again is the same table.
---@param map tq.Map
---@param window tq.Area within the map
---@param visit fun(x: integer, y: integer, tile: tq.Tile, flips: integer)
function Layer:each(map, window, visit)
  if self.overlay and not map._overlays[self.overlay] then
    return
  end
  local choice, known = self:choose(map, window), {}
  local fits, numbers, picks, places = choice.fits, choice.numbers, choice.picks, choice.places
  for y = 0, window.height - 1 do
    for x = 0, window.width - 1 do
      local pick = picks:get(x, y)
      if pick > 0 then
        local fit, place = fits[numbers:get(x, y)], places:get(x, y)
        local candidate, tiles = fit.candidates[pick], known[fit] or {}
        local code = place * #fit.candidates + pick
        local tile = tiles[code] or self.supply:tile(fit, candidate, place)
        known[fit], tiles[code] = tiles, tile
        visit(window.x + x, window.y + y, tile, candidate.flips)
      end
    end
  end
end

return layer

-- Packs sprites into a few textures, and frees a texture when no page uses it any more.
local pixels = require "tilequilt.love.pixels"

local sheets = {}

local SIDE = 1024
local GAP = 2 -- of transparent texels, so that filtering never reaches another sprite

---@class tq.SpriteSheet
---@field texture love.Image
---@field data love.ImageData from which LÖVE restores the texture when the window's mode changes
---@field quads table<number, love.Quad> by the key of a sprite
---@field users integer
---@field x integer where the next sprite goes
---@field y integer
---@field bottom integer of the row that is being filled

---@class tq.Sheets
---@field by_key table<number, tq.SpriteSheet>
---@field private open tq.SpriteSheet? the one that new sprites go to, which counts as a user
local Sheets = {}
Sheets.__index = Sheets

---@return tq.Sheets
function sheets.new()
  return setmetatable({ by_key = {} }, Sheets)
end

---@private
---@param sheet tq.SpriteSheet
function Sheets:leave(sheet)
  sheet.users = sheet.users - 1
  if sheet.users == 0 then
    sheet.texture:release()
    sheet.data:release()
    for key in pairs(sheet.quads) do
      self.by_key[key] = nil
    end
  end
end

---Takes no more sprites into the open sheet.
function Sheets:close()
  if self.open then
    self:leave(self.open)
    self.open = nil
  end
end

---@private
---@param width integer
---@param height integer
---@return tq.SpriteSheet sheet with room at its `x` and `y`
function Sheets:find_room(width, height)
  local sheet = self.open
  if sheet then
    local across, down = sheet.texture:getDimensions()
    if sheet.x + width > across then
      sheet.x, sheet.y = GAP, sheet.bottom
    end
    if sheet.x + width <= across and sheet.y + height <= down then
      return sheet
    end
  end
  self:close()
  local blank = love.image.newImageData(math.max(width + GAP, SIDE), math.max(height + GAP, SIDE))
  self.open = { data = blank, texture = pixels.upload(blank), quads = {}, users = 1 }
  self.open.x, self.open.y, self.open.bottom = GAP, GAP, 0
  return self.open
end

---@param images table<number, love.ImageData> by key
---@return tq.SpriteSheet[] held to be given back with `drop`
function Sheets:hold(images)
  local held = {}
  for key, data in pairs(images) do
    local sheet = self.by_key[key]
    if not sheet then
      local width, height = data:getDimensions()
      sheet = self:find_room(width + GAP, height + GAP)
      sheet.texture:replacePixels(data, 1, 1, sheet.x, sheet.y)
      sheet.data:paste(data, sheet.x, sheet.y, 0, 0, width, height)
      sheet.quads[key] =
        love.graphics.newQuad(sheet.x, sheet.y, width, height, sheet.texture:getDimensions())
      sheet.x, sheet.bottom = sheet.x + width + GAP, math.max(sheet.bottom, sheet.y + height + GAP)
      self.by_key[key] = sheet
    end
    sheet.users, held[#held + 1] = sheet.users + 1, sheet
  end
  return held
end

---@param held tq.SpriteSheet[]
function Sheets:drop(held)
  for _, sheet in ipairs(held) do
    self:leave(sheet)
  end
end

return sheets

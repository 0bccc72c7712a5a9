-- This folder is the LÖVE program that `tilequilt preview` starts.
function love.conf(settings)
  settings.identity = "tilequilt-preview"
  settings.window.title = "tilequilt"
  settings.window.width, settings.window.height = 1280, 800
  settings.window.resizable, settings.window.highdpi = true, true
  for _, unused in ipairs { "audio", "joystick", "physics", "sound", "video" } do
    settings.modules[unused] = false
  end
end

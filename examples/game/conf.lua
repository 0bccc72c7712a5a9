function love.conf(settings)
  settings.identity = "tilequilt-example"
  settings.window.title = "Wanderer"
  settings.window.width, settings.window.height = 960, 640
  settings.window.resizable = true
  settings.modules.audio = false
end

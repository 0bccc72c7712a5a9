std = "min" -- only what Lua 5.4 and LuaJIT share
max_line_length = 100
max_comment_line_length = false -- an annotation cannot be wrapped
self = false
globals = { "love" } -- a game assigns its callbacks
files["tests"] = { std = "+busted" }

rockspec_format = "3.0"
package = "tilequilt"
version = "0.1.0-1"

-- The archive that `make dist` writes. `luarocks make` builds the checkout and needs none.
source = { url = "tilequilt-0.1.0.tar.gz" }

description = {
  summary = "Endless, seamless tile worlds from short Lua recipes",
  detailed = [[
Turns a recipe into terrain, rivers, villages and roads with no visible seams or repetition:
as a picture, as a map for Tiled, or live in LÖVE. Installs the module and the tilequilt command.
]],
  license = "MIT",
  labels = { "gamedev", "love", "graphics", "procedural-generation" },
}

dependencies = { "lua >= 5.1, ~= 5.2, ~= 5.3, < 5.5" }

external_dependencies = {
  PNG = { header = "png.h", library = "png" },
  ZLIB = { header = "zlib.h", library = "z" },
}

-- mk/module.mk builds for each version of Lua in a folder of its own.
build = {
  type = "make",
  makefile = "mk/module.mk",
  variables = {
    LUA = "$(LUA)",
    CFLAGS = "$(CFLAGS)",
    LIBFLAG = "$(LIBFLAG)",
    LUA_CFLAGS = "-I$(LUA_INCDIR)",
    PNG_CFLAGS = "-I$(PNG_INCDIR) -I$(ZLIB_INCDIR)",
    PNG_LIBS = "-L$(PNG_LIBDIR) -L$(ZLIB_LIBDIR) -lpng -lz",
  },
  install_variables = { LUADIR = "$(LUADIR)", LIBDIR = "$(LIBDIR)" },
  install = { bin = { "bin/tilequilt" } },
  copy_directories = {},
}

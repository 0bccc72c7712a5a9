#!/bin/sh
# Compiles and links the core for 64-bit Windows, with warnings as errors. Nothing is run.
#
# Debian has neither Lua nor libpng for MinGW. So the core takes this machine's headers, and links
# against lists of the functions that it calls in lua51.dll (LÖVE's) and libpng16-16.dll.
set -eu
tools=x86_64-w64-mingw32
out=build/windows-5.1

build() {
  make --no-print-directory -j"$(getconf _NPROCESSORS_ONLN)" -f mk/module.mk FLAVOR=windows \
    CC=$tools-gcc LUA_VERSION=5.1 EXTRA_CFLAGS=-Werror "$@"
}

# Usage: import_library DLL PREFIX
import_library() {
  {
    echo "LIBRARY $1.dll" && echo EXPORTS
    $tools-nm -u "$out"/bind/*.o build/objects/windows/*/*.o | awk -v prefix="$2" 'index($2, prefix) == 1 { print $2 }' | sort -u
  } > "$out/$1.def"
  $tools-dlltool -d "$out/$1.def" -l "$out/$1.a"
}

build objects
import_library lua51 lua
import_library libpng16-16 png_
build LUA_LIBS="$out/lua51.a" PNG_LIBS="$out/libpng16-16.a -lz" LDFLAGS=-static
$tools-objdump -p "$out/tilequilt/core.dll" | grep -q luaopen_tilequilt_core
echo "windows: $out/tilequilt/core.dll links"

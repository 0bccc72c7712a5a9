#!/bin/sh
# Runs the named scripts of this folder, or all of them. They draw into docs/images.
set -eu
export LUA_PATH="$PWD/lua/?.lua;$PWD/lua/?/init.lua;$PWD/?.lua;;"
export LUA_CPATH="$PWD/build/5.4/?.so;;"
[ $# -gt 0 ] || set -- $(ls docs/pictures | sed -n 's/\.lua$//p')
for name in "$@"; do
  echo "draw $name"
  lua5.4 "docs/pictures/$name.lua"
done

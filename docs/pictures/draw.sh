#!/bin/sh
# Runs the named scripts of this folder, or all of them. They draw into docs/images.
set -eu
sh mk/deps.sh pictures
export LUA_PATH="$PWD/lua/?.lua;$PWD/lua/?/init.lua;$PWD/?.lua;;"
export LUA_CPATH="$PWD/build/5.4/?.so;;"
[ $# -gt 0 ] || set -- $(ls docs/pictures | sed -n 's/\.lua$//p')
touch build/pictures.start
for name in "$@"; do
  echo "draw $name"
  lua5.4 "docs/pictures/$name.lua"
done
# A palette keeps the repository small.
find docs/images -name '*.png' -newer build/pictures.start -size +40k \
  -exec pngquant --force --strip --nofs --speed 1 --ext .png {} +

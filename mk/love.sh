#!/bin/sh
# Assembles the example game around the "tilequilt" folder that goes into any LÖVE game.
# Usage: love.sh [FOLDER]   after building for LuaJIT
set -eu
game=${1:-build/love}
rm -rf "$game/tilequilt"
mkdir -p "$game"
cp -R examples/game/. lua/tilequilt "$game/"
rm -rf "$game/tilequilt/cli" "$game/tilequilt/love/preview"
cp build/5.1/tilequilt/core.* LICENSE "$game/tilequilt/"
echo "Copy $game/tilequilt into your game, beside main.lua. To play the example: love $game"

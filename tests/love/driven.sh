#!/bin/sh
# Stands in for LÖVE, and runs a copy of the preview with the driver added. The window is smaller,
# because Mesa draws it in software.
set -eu
[ "$1" != --version ] || exec love --version
app=$(mktemp -d)
trap 'rm -rf "$app"' EXIT
cp -R "$1/." "$TILEQUILT_TEST_ROOT/tests/love/driver.lua" "$app"
shift
echo 'require "driver"' >> "$app/main.lua"
sed -i 's/1280, 800/800, 480/' "$app/conf.lua"
LUA_PATH= LUA_CPATH= timeout --foreground -s KILL 280 love "$app" "$@"

#!/bin/sh
# Usage: write.sh BUILD PAGE NAMES. See write.lua.
set -eu
LUA_PATH="lua/?.lua;lua/?/init.lua;?.lua" LUA_CPATH="$1/?.so" lua5.4 docs/reference/write.lua "$2" "$3"

#!/bin/sh
# Prints bin/tilequilt for one interpreter, made to find the module in the given folders.
# Usage: launcher.sh INTERPRETER LUA_FOLDER C_FOLDER
set -eu
printf '#!/usr/bin/env %s\n' "$1"
printf 'package.path = [[%s/?.lua;%s/?/init.lua;]] .. package.path\n' "$2" "$2"
printf 'package.cpath = [[%s/?.so;]] .. package.cpath\n' "$3"
sed 1d bin/tilequilt

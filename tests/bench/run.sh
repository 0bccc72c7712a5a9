#!/bin/sh
# Runs the named benchmarks, or all of them: each is tests/bench/NAME_bench.lua.
set -eu
export LUA_PATH="$PWD/lua/?.lua;$PWD/lua/?/init.lua;$PWD/?.lua;$PWD/?/init.lua;;"
export LUA_CPATH="$PWD/build/5.4/?.so;;"
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
mkdir -p build/bench
[ $# -gt 0 ] || set -- $(ls tests/bench | sed -n 's/_bench\.lua$//p')
for name in "$@"; do
  lua5.4 "tests/bench/${name}_bench.lua"
done

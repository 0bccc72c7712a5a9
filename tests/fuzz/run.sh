#!/bin/sh
# Fuzzes the readers of files under ASan and UBSan. Usage: run.sh [TARGET...]
# FUZZ_SECONDS is the processor time for each target, and FUZZ_SEED repeats a run.
set -eu
export LUA_PATH="lua/?.lua;lua/?/init.lua;?.lua;;" LUA_CPATH="build/asan-5.4/?.so;;"
unset LUA_PATH_5_4 LUA_CPATH_5_4
rm -rf build/fuzz
mkdir -p build/fuzz

# A small file that makes a reader ask for this much is a fault too.
export ASAN_OPTIONS=max_allocation_size_mb=512
LD_PRELOAD=$(${CC:-cc} -print-file-name=libasan.so) \
  lua5.4 tests/fuzz/main.lua build/fuzz "${FUZZ_SECONDS:-600}" "${FUZZ_SEED:-$(date +%s)}" "$@"

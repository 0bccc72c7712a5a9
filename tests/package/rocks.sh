#!/bin/sh
# Installs the rock from a checkout, a packed rock and a git URL, for each Lua and without the
# network. Every installation must draw the same world. Usage: rocks.sh SOURCE_ROCK
set -eu
checkout=$PWD
rockspec=$(basename "$1" .src.rock).rockspec
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LUA_PATH LUA_CPATH LUA_PATH_5_4 LUA_CPATH_5_4
export MAKEFLAGS="-j$(getconf _NPROCESSORS_ONLN)"

quietly() {
  "$@" > "$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
}

# Usage: check INTERPRETER WAY FOLDER LUAROCKS_ARGUMENTS...
check() {
  lua=$1 tree=$work/$1-$2 name="$2 for $1"
  cd "$3" && shift 3
  printf 'lua_interpreter = "%s"\nrocks_servers = {}\n' "$lua" > "$work/config.lua"
  quietly env LUAROCKS_CONFIG="$work/config.lua" \
    luarocks --lua-version "$($lua -e 'io.write(_VERSION:sub(5))')" --tree "$tree" "$@"
  grep -q "/$lua'" "$tree/bin/tilequilt" || { echo "$name: another Lua runs it" >&2; exit 1; }

  mkdir "$tree/user" && cd "$tree/user"
  "$tree/bin/tilequilt" new .
  rm .luarc.json
  "$tree/bin/tilequilt" render world.lua --area -8,-8,48,32
  for format in tmx tmj csv; do "$tree/bin/tilequilt" export world.lua -o map.$format --area 0,0,24,24; done
  [ -d "$work/first" ] || cp -R . "$work/first"
  diff -r . "$work/first"
  echo "rocks: $name works"
}

cp "$1" "$work"
cd "$work"
unzip -q ./*.src.rock

mkdir git && tar -C git -xzf ./*.tar.gz --strip-components=1
git -C git init -q
git -C git add -A
git -C git -c user.name=test -c user.email=test@example.invalid commit -qm "The release"
mkdir by-url
sed "s|url = \".*\"|url = \"git+file://$work/git\"|" "$rockspec" > "by-url/$rockspec"

for lua in lua5.4 luajit lua5.1; do
  check $lua checkout "$checkout" make
done
for lua in lua5.4 luajit; do
  check $lua rock "$work" install "$work"/*.src.rock
  check $lua git "$work/by-url" build "$rockspec"
done

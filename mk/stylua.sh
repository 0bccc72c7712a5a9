#!/bin/sh
# Installs StyLua, which Debian lacks, from npm into build/tools, unless that version is on the PATH.
set -eu
version=2.5.2
PATH=$PWD/build/tools/node_modules/.bin:$PATH
[ "$(stylua --version 2>/dev/null)" != "stylua $version" ] || exit 0
command -v npm >/dev/null 2>&1 || sh mk/deps.sh npm
npm install --silent --ignore-scripts --no-save --prefix build/tools "@johnnymorganz/stylua-bin@$version"

#!/bin/sh
# Installs the missing Debian packages of the given groups. Elsewhere, it names them.
# Usage: deps.sh GROUP...   where mk/packages/GROUP lists packages
set -eu
packages=$(for group in "$@"; do sed 's/#.*//' "mk/packages/$group"; done)

if ! command -v apt-get >/dev/null 2>&1 || ! command -v dpkg-query >/dev/null 2>&1; then
  echo "This is not Debian or Ubuntu. Install your system's equivalents of:"
  echo $packages | fold -s -w 78 | sed 's/^/  /'
  exit 0
fi

missing=
for package in $packages; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing$missing"
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing

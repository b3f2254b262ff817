#!/bin/sh
# Packs the release's source rock from this repository's HEAD, installs it in a scratch tree, and uses it there.
set -eu
root=$(pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

git clone -q "$root" "$scratch/dsolve"
cd "$scratch"
rockspec=$(basename "$root"/rockspec/dsolve-[0-9]*.rockspec)
sed "s|^source = .*|source = { url = \"git+file://$scratch/dsolve\" }|" "$root/rockspec/$rockspec" > "$rockspec"
luarocks --lua-version=5.4 pack "$rockspec"
luarocks --lua-version=5.4 --tree "$scratch/tree" install ./*.src.rock CFLAGS='-O0 -fPIC'

eval "$(luarocks --lua-version=5.4 --tree "$scratch/tree" path)"
lua5.4 "$root/examples/demo.lua"
test "$(dsolve "y'' + y = 0" "y(0) = 1" "y'(0) = 0")" = "y(x) = cos(x)"

#!/bin/sh
# Installs what building and testing need on Debian or Ubuntu, and any packages named as arguments.
set -eu

if ! command -v apt-get > /dev/null; then
  echo "This system has no apt-get. The README names the packages for other systems." >&2
  exit 1
fi

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
  for package in "$@"; do
    if ! dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed'; then
      [ -n "${updated:-}" ] || as_root apt-get update -q
      updated=yes
      as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "$@"
      return
    fi
  done
}

install_missing gcc libc6-dev make pkg-config libflint-dev libgmp-dev libmpfr-dev lua5.4 liblua5.4-dev lua-busted luarocks "$@"

# FLINT 3 includes Arb and Calcium.
if [ ! -e /usr/include/flint/acb.h ]; then
  install_missing libflint-arb-dev libcalcium-dev
fi

#!/usr/bin/env bash
# Installs what is missing of the named groups of tools/packages.txt.
#
#   tools/install-packages.sh build test
set -euo pipefail
list="$(dirname "$0")/packages.txt"

wanted=()
for group in "$@"; do
  if ! grep -qxF "[$group]" "$list"; then
    echo "$list has no group '$group'" >&2
    exit 2
  fi
  mapfile -t -O "${#wanted[@]}" wanted < <(
    awk -v heading="[$group]" '/^\[/ { inside = $1 == heading } inside && /^[a-z0-9]/ { print $1 }' "$list"
  )
done

if ! command -v apt-get >/dev/null; then
  echo "There is no apt-get here, so these are taken to be installed: ${wanted[*]}" >&2
  exit 0
fi

native=$(dpkg --print-architecture)
missing=()
for package in "${wanted[@]}"; do
  # Only the machine's own architecture counts, unless the name gives another.
  names=("$package")
  [[ $package == *:* ]] || names=("$package:$native" "$package:all")
  status=$(dpkg-query --show --showformat '${db:Status-Status} ' "${names[@]}" 2>/dev/null || true)
  [[ " $status" == *" installed "* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

echo "Installing ${missing[*]}" >&2
as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
apt=("${as_root[@]}" apt-get -qq)
[[ ${missing[*]} != *:arm64* ]] || "${as_root[@]}" dpkg --add-architecture arm64
# One unreachable source should not stop what the others can supply.
"${apt[@]}" update >&2 || echo "apt-get update failed; trying the lists at hand" >&2
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2

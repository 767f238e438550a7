#!/usr/bin/env bash
# Installs what is missing and builds into build/, or into $ESPALIER_BUILD_DIR.
#
#   tools/build.sh program [CMAKE_OPTION...]   the espalier program alone
#   tools/build.sh all [CMAKE_OPTION...]       everything, with the tests
set -euo pipefail
cd "$(dirname "$0")/.."
folder=${ESPALIER_BUILD_DIR:-build}

options=()
[[ -f $folder/CMakeCache.txt ]] || options+=(-G Ninja)
case ${1:-} in
  program)
    tools/install-packages.sh build
    target=espalier
    [[ -f $folder/CMakeCache.txt ]] || options+=(-DESPALIER_TESTS=OFF)
    ;;
  all)
    tools/install-packages.sh build python test
    target=all
    options+=(-DESPALIER_TESTS=ON -DESPALIER_PYTHON_MODULE=ON)
    ;;
  *)
    echo "usage: tools/build.sh program|all [CMAKE_OPTION...]" >&2
    exit 2
    ;;
esac

cmake -S . -B "$folder" --log-level=WARNING "${options[@]}" "${@:2}"
cmake --build "$folder" --target "$target" --parallel "$(nproc)"

#!/usr/bin/env bash
# Builds the fuzzers under ASan and UBSan in build-fuzz/, and hands over to fuzz.py.
#
#   tests/fuzz/fuzz.sh [--seconds 600] [--jobs N] [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/install-packages.sh build fuzz
CC=clang CXX=clang++ cmake -S . -B build-fuzz -G Ninja -DESPALIER_FUZZ=ON \
  -DESPALIER_SANITIZE=address,undefined -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS="-O1 -g1 -fprofile-instr-generate -fcoverage-mapping" >&2
cmake --build build-fuzz --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
  --target fuzz_runtime fuzz_compiler espalier >&2
exec /usr/bin/python3 tests/fuzz/fuzz.py "$@"

#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=${ESPALIER_BUILD_DIR:-build}

tools/build.sh all "$@"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error

# CTest lists only the tests that were skipped whole.
awk '/^[0-9]+\/[0-9]+ Test: / { test = $3 }
     /^OK \(.*skipped=|^(.*: )?[Ss]kipped[:,]/ { print "  " test ": " $0; found = 1 }
     END { if (found) print "Those cases were skipped; CONTRIBUTING.md says what they need." }' \
  "$folder/Testing/Temporary/LastTest.log"

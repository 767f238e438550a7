#!/usr/bin/env bash
# The checks that need builds of their own, or root, and so are run before a release and not in CI.
# Those that clone the repository see only what is committed.
#
#   tests/release/check.sh [STAGE...]
#
# stages: shared released deb runtime core arm wheel fetch threads slurm manual
# The default is all, in that order.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
releases=(acb6ddc 760fd12)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# From another folder, PROGRAM must correct a lattice of the demo.
main_job() (
  cd "$(mktemp -d -p "$scratch")"
  cp "$root"/grammars/{travel.cfg,demo/{bigram.arpa.gz,*.slf.gz}} .
  "$1" compile travel.cfg -o travel.table
  "$1" parse travel.table ./*.slf.gz --lm bigram.arpa.gz --lm-scale 8 --kaldi "${@:2}" >heard.txt
  grep -xFf "$root/grammars/demo/said.txt" heard.txt
)

check_thermostat() {
  "$1" <<<"set the office to twenty one" | grep -x "  degrees = twenty one"
}

build_shared() {
  ESPALIER_BUILD_DIR=build-shared tools/build.sh all -DBUILD_SHARED_LIBS=ON \
    -DCMAKE_INSTALL_PREFIX=/usr
}

stage_shared() {
  build_shared
  ctest --test-dir build-shared --output-on-failure -R 'package|python|c_api|sisr|cli_parse'
  tests/package/run_snippets.py --build build-shared docs/library.md docs/c-and-python.md
}

# Each release's own C, C++ and Python programs, against today's libraries.
stage_released() {
  build_shared
  local release
  for release in "${releases[@]}"; do
    git archive --prefix="$release/" "$release" | tar -x -C "$scratch"
    (
      cd "$scratch/$release/tests/package"
      export ESPALIER_BUILD_DIR=$root/build-shared PYTHONPATH=$root/build-shared/python
      ./run_snippets.py ../../docs/{library,c-and-python,incremental,meaning,run-time-words}.md
      /usr/bin/python3 -m unittest discover -p 'test_python*.py'
    )
  done
}

stage_deb() {
  if dpkg-query --show espalier &>/dev/null; then
    echo "The package espalier is installed already; remove it first" >&2
    return 1
  fi
  tools/install-packages.sh deb
  build_shared
  cpack --config build-shared/CPackConfig.cmake -B "$scratch/deb"
  (
    trap 'as_root dpkg --purge espalier' EXIT
    as_root dpkg --install "$scratch"/deb/espalier_*.deb
    main_job /usr/bin/espalier
    dpkg --listfiles espalier | grep -E 'man1/espalier.1.gz|completions/espalier'
    cmake -S tools/examples/cmake-app -B "$scratch/deb-app" -G Ninja
    cmake --build "$scratch/deb-app"
    check_thermostat "$scratch/deb-app/thermostat"
  )
}

stage_runtime() {
  local absent=(-DCMAKE_DISABLE_FIND_PACKAGE_{pugixml,CLI11,doctest,pybind11}"=ON"
    --no-warn-unused-cli)
  tools/build.sh program
  cmake -S . -B build-runtime -G Ninja -DESPALIER_COMPILER=OFF -DESPALIER_UNITY=OFF "${absent[@]}"
  cmake --build build-runtime
  if ninja -C build-runtime -t deps | grep -E 'boost/spirit|pugi|CLI/|compiler/(src|include)/'; then
    return 1
  fi
  cmake --install build-runtime --prefix "$scratch/runtime" >/dev/null
  cmake -S tools/examples/cmake-app -B "$scratch/runtime-app" -G Ninja "${absent[@]}" \
    -DCMAKE_PREFIX_PATH="$scratch/runtime" -DESPALIER_HOST_COMPILER="$root/build/bin/espalier"
  cmake --build "$scratch/runtime-app"
  check_thermostat "$scratch/runtime-app/thermostat"
}

# build_device FOLDER PREFIX [CMAKE_OPTION...] builds the example with the travel grammar.
build_device() {
  cmake -S tools/examples/device -B "$scratch/$1" -G Ninja -DCMAKE_PREFIX_PATH="$2" "${@:3}" \
    -DGRAMMAR="$root/grammars/travel.cfg" -DESPALIER_HOST_COMPILER="$root/build/bin/espalier"
  cmake --build "$scratch/$1"
}

# What a `device` prints for each lattice of the demo.
device_answers() {
  local lattice
  for lattice in grammars/demo/*.slf.gz; do
    build/bin/espalier lattice "$lattice" --to fst | "$@" /dev/stdin
  done
}

stage_core() {
  local absent=(-DCMAKE_DISABLE_FIND_PACKAGE_{ZLIB,fmt,nlohmann_json}"=ON" --no-warn-unused-cli)
  tools/build.sh program
  cmake -S . -B build-core -G Ninja -DESPALIER_CORE_ONLY=ON "${absent[@]}"
  cmake --build build-core --parallel "$(nproc)"
  if ninja -C build-core -t deps | grep -E 'zlib\.h|unicode/|fmt/|nlohmann|duktape'; then return 1; fi
  cmake --install build-core --prefix "$scratch/core" >/dev/null
  build_device core-app "$scratch/core" "${absent[@]}" -DCMAKE_EXE_LINKER_FLAGS=-static
  device_answers "$scratch/core-app/device" >"$scratch/core.txt"
  [[ $(grep -c '^parsed' "$scratch/core.txt") == 10 ]]
}

# What a program prints with tables from this machine's compiler: for lattices, text and repair.
program_answers() {
  "$@" parse "$scratch/travel.table" grammars/demo/*.slf.gz --lm grammars/demo/bigram.arpa.gz \
    --lm-scale 8 --nbest 3 --json
  "$@" parse "$scratch/lights.table" - --repair --meaning --json <<<"Dim the hall lights to 50%.
turn on the kitten lights
do not turn off the «kitchen» lïghts"
}

# The runtime's tests compile grammars, so the compiler is built for ARM too.
stage_arm() {
  local toolchain=(--toolchain "$root/tools/cmake/arm64.cmake") grammar
  tools/install-packages.sh arm64 arm64-all
  tools/build.sh all
  cmake -S . -B build-arm64 -G Ninja "${toolchain[@]}" -DESPALIER_OPENFST=OFF -DESPALIER_WERROR=ON
  cmake --build build-arm64 --parallel "$(nproc)"
  ctest --test-dir build-arm64 --parallel "$(nproc)" --output-on-failure --no-tests=error \
    -R '^(runtime|compiler)_'

  for grammar in travel.cfg lights.gram; do
    build/bin/espalier compile "grammars/$grammar" -o "$scratch/${grammar%.*}.table"
  done
  program_answers build/bin/espalier >"$scratch/here.txt"
  program_answers qemu-aarch64 build-arm64/bin/espalier | diff "$scratch/here.txt" -

  cmake --install build --prefix "$scratch/here" >/dev/null
  cmake --install build-arm64 --prefix "$scratch/arm64" >/dev/null
  build_device here-app "$scratch/here"
  build_device arm64-app "$scratch/arm64" "${toolchain[@]}" -DCMAKE_EXE_LINKER_FLAGS=-static
  device_answers "$scratch/here-app/device" >"$scratch/here.txt"
  device_answers qemu-aarch64 "$scratch/arm64-app/device" | diff "$scratch/here.txt" -
  grep -c '^parsed' "$scratch/here.txt"
}

stage_wheel() {
  local bin=$scratch/venv/bin
  /usr/bin/python3 -m venv "$scratch/venv"
  "$bin/pip" wheel -w "$scratch" "git+file://$root#subdirectory=tools/bindings/python"
  "$bin/pip" install "$scratch"/espalier-*manylinux*.whl nltk numpy
  local notices=("$scratch"/venv/lib/*/site-packages/espalier/licences)
  [[ -s ${notices[0]}/ICU.txt && ! -e ${notices[0]}/MISSING.txt ]]
  (cd "$scratch" &&
    PYTHONPATH=$root/tests/package "$bin/python" -B -m unittest test_python test_python_speech)
  main_job "$bin/espalier"
}

stage_fetch() {
  cmake -S tests/release/fetch -B "$scratch/fetch" -G Ninja \
    -DURL="file://$root" -DCOMMIT="$(git rev-parse HEAD)"
  cmake --build "$scratch/fetch" --target thermostat --parallel "$(nproc)"
  check_thermostat "$scratch/fetch/thermostat"
}

stage_threads() {
  cmake -S . -B build-threads -G Ninja -DESPALIER_SANITIZE=thread -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_CXX_FLAGS_DEBUG=-g1
  cmake --build build-threads --target espalier test_runtime_api --parallel "$(nproc)"
  build-threads/bin/test_runtime_api --source-file='*threads_test*'
  main_job "$root/build-threads/bin/espalier" -j 8
}

stage_slurm() {
  tools/install-packages.sh release
  tools/build.sh program
  tests/release/slurm.sh build/bin/espalier
}

stage_manual() {
  tests/package/run_snippets.py --checkout README.md docs/installing.md docs/devices.md
}

(($# > 0)) || set -- shared released deb runtime core arm wheel fetch threads slurm manual
tools/install-packages.sh build python test
for stage in "$@"; do
  echo "== $stage"
  "stage_$stage"
  echo "== $stage passed"
done

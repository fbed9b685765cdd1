#!/usr/bin/env bash
# npm run test:fuzz [-- libFuzzer options]. Needs clang and its sanitizer runtimes.
set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
options=("$@")

# fuzz TARGET RUNS SOURCE...
fuzz() {
  local objects="$folder/$1" sanitize=(-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  mkdir "$objects"
  printf '%s\n' "${@:3}" "test/fuzz/$1.cc" |
    xargs -P 4 -I {} bash -c 'clang++ "${@:3}" -c "$1" -o "$2/$(basename "$1").o"' _ {} "$objects" \
      -std=c++17 -O1 -g -Wall -Wextra -Werror "${sanitize[@]}"
  clang++ "${sanitize[@]}" "$objects"/*.o -o "$objects/fuzz"
  echo "test/fuzz/$1.cc"
  "$objects/fuzz" -seed=1 -runs="$2" -max_len=600 -len_control=0 -timeout=20 -verbosity=0 -print_funcs=0 \
    -print_final_stats=1 ${options[@]+"${options[@]}"} 2>&1 | sed '/Recommended dictionary/,/End of recommended/d'
}

fuzz kernels 20000 native/simd/*.cc native/os/cpu.cc native/open/insert.cc native/columns/lines.cc
fuzz dense 6000 native/simd/*_lanes.cc native/dense/{search,walk}.cc native/columns/{ranges,rank}.cc
fuzz text 60000

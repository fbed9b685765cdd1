#!/usr/bin/env bash
# npm run test:fuzz [-- libFuzzer options]. Needs clang and its sanitizer runtimes.
set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

sanitize=(-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
printf '%s\n' native/simd/*.cc native/cpu.cc test/fuzz/kernels.cc |
  xargs -P 4 -I {} bash -c 'clang++ "${@:3}" -c "$1" -o "$2/$(basename "$1").o"' _ {} "$folder" \
    -std=c++17 -O1 -g -Wall -Wextra -Werror "${sanitize[@]}"
clang++ "${sanitize[@]}" "$folder"/*.o -o "$folder/fuzz"
"$folder/fuzz" -seed=1 -runs=20000 -max_len=600 -len_control=0 -timeout=20 -verbosity=0 -print_final_stats=1 "$@" 2>&1 |
  sed '/Recommended dictionary/,/End of recommended/d'

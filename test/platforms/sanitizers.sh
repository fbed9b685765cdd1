#!/usr/bin/env bash
# npm run test:sanitizers [-- jest arguments]. Runs the tests that work the kernels hardest on an addon built by GCC with AddressSanitizer
# and UBSan, and with warnings as errors. It works in a copy, because the loader prefers build/ to prebuilds/.
set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
tar --create --exclude=./{.git,build,prebuilds} --exclude=node_modules . | tar --extract --directory "$folder"
ln -s "$PWD/node_modules" "$folder"
cd "$folder"

GYP_DEFINES='werror=1 sanitize=1' npm run --silent build:native -- --silent
# Node.js itself is not instrumented: it leaks at exit, and its failed allocations must stay exceptions.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
sanitized() { LD_PRELOAD=$(gcc -print-file-name=libasan.so) node "$@"; }

sanitized test/platforms/loaded.js build/Release/primhash.node
# The others spend their time in JavaScript, or measure memory, which the sanitizers take over.
[ $# -gt 0 ] || set -- 'kernels/(open|addon|dense|text)' \
  'api/(algebra|batches|top-entries)' 'bytes/(keys|repeated-keys)' 'dense/(faults|dictionaries)' 'tables/(faults|model)' \
  'mappable/(basics|damage|lifetimes)' threads/sharing
sanitized node_modules/jest/bin/jest.js --config test/platforms/jest.config.js --ci --runInBand "$@"

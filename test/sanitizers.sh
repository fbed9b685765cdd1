#!/usr/bin/env bash
# npm run test:sanitizers. Runs the native tests on an addon built by GCC with AddressSanitizer and
# UBSan, and with warnings as errors. It replaces build/, and removes it at the end.
set -euo pipefail
cd "$(dirname "$0")/.."
trap 'rm -rf build' EXIT

GYP_DEFINES='werror=1 sanitize=1' npm run --silent build:native -- --silent
# Node.js itself is not instrumented: it leaks at exit, and its failed allocations must stay exceptions.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
sanitized() { LD_PRELOAD=$(gcc -print-file-name=libasan.so) node "$@"; }

sanitized -e 'require("./"); require("assert").ok(Object.keys(require.cache).some((file) => file.endsWith("Release/primhash.node")))'
# The tests left out compile or copy the package, and do not run this addon.
sanitized node_modules/jest/bin/jest.js --maxWorkers 2 --selectProjects native --testPathIgnorePatterns declarations loading

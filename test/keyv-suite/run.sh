#!/usr/bin/env bash
# npm run test:keyv. Runs @keyv/test-suite and the tests of Keyv 6 on both backends. They are installed in a temporary
# folder, and without scripts, because the suite depends on sqlite3, which it never loads and which would need a download
# or a compiler.
set -euo pipefail
cd "$(dirname "$0")"
root=$(cd ../.. && pwd)

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp package.json package-lock.json store-tests.js keyv6-types.ts "$folder"
# The checkout's copies have other names, or jest would take them for its own.
cp suite.mjs "$folder/suite.test.mjs"
cp keyv6.mjs "$folder/keyv6.test.mjs"
cd "$folder"
npm ci --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel error
ln -s "$root" node_modules/primhash

# These are the type-checking options that `tsc --init` writes.
"$root/node_modules/.bin/tsc" keyv6-types.ts --noEmit --module nodenext --target esnext --strict --declaration \
  --noUncheckedIndexedAccess --exactOptionalPropertyTypes --isolatedModules --skipLibCheck

for backend in native typescript; do
  PRIMHASH_BACKEND=$backend node_modules/.bin/vitest run --globals
done

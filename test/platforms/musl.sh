#!/usr/bin/env bash
# npm run test:musl [-- jest arguments]. Runs the kernel tests on both musl prebuilds. Each is loaded by musl's
# own loader into platforms/musl/host.cc, to which this Node.js forwards every call of a kernel. A mapping cannot
# be forwarded, so the host first maps a file by itself.
# Needs Debian on x86-64 with g++, g++-aarch64-linux-gnu and qemu-user, its package archive and the npm registry.
set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
headers=$(node scripts/prebuilds/tools.js node-api-headers)/include

# With package lists of its own, so that the system need not take on another architecture.
unpack_musl() (
  mkdir -p "$folder/apt/lists/partial"
  cd "$folder/apt"
  apt=(apt-get -qq -o Acquire::Retries=3 -o APT::Architectures=amd64,arm64 -o "APT::Sandbox::User=$(id -un)"
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o Dir::State::status=/dev/null)
  "${apt[@]}" update
  "${apt[@]}" download musl{,-dev}:{amd64,arm64}
  for package in *.deb; do dpkg-deb --extract "$package" "$folder"; done
)

# The arguments are the processor's name and the addon.
build_host() {
  local cxx=$1-linux-gnu-g++ lib=$folder/usr/lib/$1-linux-musl host=$folder/host-$1 lacking
  $cxx -std=c++17 -O1 -Wall -Wextra -Werror -fno-exceptions -fPIE -nostdinc -isystem "$headers" \
    -isystem "$folder/usr/include/$1-linux-musl" -c test/platforms/musl/host.cc -o "$host.o"
  node_api() { "$1-linux-gnu-nm" --format=just-symbols "${@:2}" | grep -E '^(napi|node_api)_' | sort; }
  mapfile -t lacking < <(comm -23 <(node_api "$1" --dynamic --undefined-only "$2") <(node_api "$1" "$host.o") |
    sed 's/.*/-Wl,--defsym=&=Unsupplied/')
  $cxx -nostdlib -pie -rdynamic "${lacking[@]}" "$lib"/{Scrt1,crti}.o "$host.o" "$lib/crtn.o" \
    -L "$folder/lib/$1-linux-musl" -lc -lgcc -o "$host"
}

# The arguments are Node's name for the processor, its usual name and any emulator.
test_binary() {
  local addon=$PWD/prebuilds/linux-$1/primhash.musl.node
  build_host "$2" "$addon"
  local host=("${@:3}" "$folder/lib/$2-linux-musl/libc.so" "$folder/host-$2" "$addon")
  echo "$addon"
  "${host[@]}" "$folder/mapped-$1"
  MUSL_HOST=$(printf '%s\n' "${host[@]}") \
    MUSL_ARCH=$1 MUSL_PIPES=$folder node --require ./test/platforms/musl/proxy.js node_modules/jest/bin/jest.js \
    "${tests[@]}" --config test/platforms/jest.config.js --ci --runInBand \
    --setupFilesAfterEnv ./test/platforms/musl/setup.js
}

tests=("$@")
[ $# -gt 0 ] || tests=('kernels/(open|addon|dense|text)' mappable/basics)
# Each call copies all its memory to the host and back.
export SKIPPED_TESTS='beyond 4 GiB'
unpack_musl
test_binary x64 x86_64
test_binary arm64 aarch64 qemu-aarch64

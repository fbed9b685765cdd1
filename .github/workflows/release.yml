# Tests the committed binaries on real machines, and then packs them.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

# `npm ci` would compile a binary in place of one that did not load, so the jobs install without scripts.
jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      # A manual run of a branch has no tag. Only the step is skipped, or the jobs that need this one would be too.
      - if: github.ref_type == 'tag'
        env:
          TAG: ${{ github.ref_name }}
        run: |
          expected=v$(node -p "require('./package.json').version")
          [ "$TAG" = "$expected" ] || { echo "::error::The tag is $TAG, but package.json asks for $expected"; exit 1; }

  test:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
        machine:
          - { runner: ubuntu-24.04, binary: linux-x64/primhash.glibc.node }
          - { runner: ubuntu-24.04-arm, binary: linux-arm64/primhash.glibc.node }
          - { runner: macos-15, binary: darwin-arm64/primhash.node }
          - { runner: macos-15-intel, binary: darwin-x64/primhash.node }
          - { runner: windows-2022, binary: win32-x64/primhash.node }
    runs-on: ${{ matrix.machine.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - if: matrix.machine.runner == 'macos-15'
        run: codesign --verify --verbose prebuilds/${{ matrix.machine.binary }}
      - run: npm ci --ignore-scripts
      - run: npm run build
      - run: node test/platforms/loaded.js prebuilds/${{ matrix.machine.binary }}
      - run: npx jest --ci
      - run: git diff --exit-code prebuilds

  alpine:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
        machine:
          - { runner: ubuntu-24.04, binary: linux-x64/primhash.musl.node }
          - { runner: ubuntu-24.04-arm, binary: linux-arm64/primhash.musl.node }
    runs-on: ${{ matrix.machine.runner }}
    steps:
      - uses: actions/checkout@v7
      # Through `docker run`, because actions do not start in an Alpine container on arm64.
      - run: >
          docker run --rm -v "$PWD:/primhash" -w /primhash node:${{ matrix.node }}-alpine
          sh -ec 'apk add bash; npm ci --ignore-scripts; npm run build;
          node test/platforms/loaded.js prebuilds/${{ matrix.machine.binary }}; npx jest --ci'
      - run: git diff --exit-code prebuilds

  pack:
    needs: [test, alpine]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 20 }
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends llvm
      - run: npm ci --ignore-scripts
      - run: node scripts/prebuilds/check.js
      - run: npm run build
      - run: npm pack
      - uses: actions/upload-artifact@v7
        with: { name: package, path: primhash-*.tgz }

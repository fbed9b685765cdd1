# Builds and tests the binaries that are not committed, and packs them with those that are.
name: Release binaries

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-15, platform: darwin, arch: arm64 }
          - { runner: macos-15-intel, platform: darwin, arch: x64 }
          - { runner: windows-2022, platform: win32, arch: x64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm ci
      - run: npm run prebuilds -- ${{ matrix.arch }}
      - run: npx jest --ci
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}-${{ matrix.arch }}
          path: prebuilds/${{ matrix.platform }}-*/*

  alpine:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, arch: x64 }
          - { runner: ubuntu-24.04-arm, arch: arm64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      # Through `docker run`, because actions do not start in an Alpine container on arm64.
      - run: >
          docker run --rm -v "$PWD:/primhash" -w /primhash node:20-alpine
          sh -ec 'apk add bash g++ make python3; npm ci; npm run prebuilds; npx jest --ci'
      - uses: actions/upload-artifact@v4
        with:
          name: linux-${{ matrix.arch }}-musl
          path: prebuilds/linux-*/*.musl.node*

  pack:
    needs: [desktop, alpine]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { path: prebuilds, merge-multiple: true }
      - run: npm ci
      - run: node scripts/prebuilds/check.js
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with: { name: package, path: primhash-*.tgz }

name: Test

on:
  push:
    branches: ["**"]
  pull_request:
  # The release workflow runs these jobs too, and publishes what they upload.
  workflow_call:

permissions:
  contents: read

defaults:
  run: { shell: bash }

jobs:
  # The whole suite needs the judges, and .ci/run installs them on Debian 12.
  debian:
    runs-on: ubuntu-24.04
    container:
      image: rust:1.95-bookworm
      options: --init
    steps:
      - uses: actions/checkout@d23441a48e516b6c34aea4fa41551a30e30af803 # v6.1.0
        with: { fetch-depth: 0, persist-credentials: false }
      # The checkout belongs to the runner's user, and git refuses a repository of another user.
      - run: chown -R root .
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: 20, package-manager-cache: false }
      - uses: actions/setup-go@924ae3a1cded613372ab5595356fb5720e22ba16 # v6.5.0
        with: { go-version: "1.26", cache: false }
      - uses: denoland/setup-deno@667a34cdef165d8d2b2e98dde39547c9daac7282 # v2.0.4
        with: { deno-version: 2.9.6 }
      - run: .ci/run
      - name: Run the end-to-end suite on the Deno binary, and on the Node executable
        run: |
          PATH=$HOME/.cache/annotag-judges/bin:$PATH
          deno task compile
          ANNOTAG_BIN=$PWD/dist/annotag-x86_64-unknown-linux-gnu deno task test --no-skips
          ANNOTAG_BIN=$PWD/dist/annotag-node deno task test --no-skips

  binary:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc, suffix: .exe }
          - { runner: windows-11-arm, target: aarch64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@d23441a48e516b6c34aea4fa41551a30e30af803 # v6.1.0
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: denoland/setup-deno@667a34cdef165d8d2b2e98dde39547c9daac7282 # v2.0.4
        with: { deno-version: 2.9.6 }
      - run: deno task compile --target "$TARGET"
      - name: Run the end-to-end tests that need only git
        env:
          ANNOTAG_BIN: ${{ github.workspace }}/dist/annotag-${{ matrix.target }}${{ matrix.suffix }}
        run: >-
          deno task test --no-skips
          tests/version/calc_test.ts tests/release/version_test.ts tests/plan/next_test.ts
          tests/config/config_test.ts
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y rpm
          deno task package
          mv dist/packages/* dist
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: ${{ matrix.target }}
          if-no-files-found: error
          path: |
            dist/annotag-*
            dist/annotag_*

# Cross-builds the binaries once, tests them on each real platform, and on a tag packs a release.
name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  DEBIAN_FRONTEND: noninteractive

jobs:
  checks:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - name: Install NumPy and mpmath
        run: |
          apt-get update -qq
          apt-get install -y -qq python3-pip
          pip install --break-system-packages 'numpy==2.4.*' mpmath
          git config --global --add safe.directory '*'
      - run: .ci/run

  prebuilds:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - name: Install the cross-compilers
        run: |
          apt-get update -qq
          apt-get install -y -qq g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix llvm
      - run: npm ci --ignore-scripts
      - run: npm run prepare
      - run: npm run prebuilds
      - uses: actions/upload-artifact@v5
        with:
          name: built
          path: |
            dist
            prebuilds
          if-no-files-found: error
          retention-days: 7

  # These jobs call run.js itself, since `npm run test:platforms` would compile the addon first.
  native:
    needs: prebuilds
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15, macos-15-intel]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v6
        with: { name: built }
      - run: node test/platforms/run.js host --no-build

  alpine:
    needs: prebuilds
    runs-on: ubuntu-24.04
    container: node:22-alpine
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v6
        with: { name: built }
      - run: node test/platforms/run.js host --no-build
      - name: The same, built from source
        run: |
          apk add --no-cache build-base linux-headers python3
          npm run test:platforms source
        env:
          npm_config_nodedir: /usr/local

  runtimes-and-processors:
    needs: prebuilds
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - run: apt-get update -qq && apt-get install -y -qq qemu-user
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v6
        with: { name: built }
      - run: node test/platforms/run.js node22 bun deno nehalem haswell --no-build --all

  # Windows is absent because MSVC cannot compile the core.
  source:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - run: npm run test:platforms source

  pack:
    if: github.ref_type == 'tag'
    needs: [checks, native, alpine, runtimes-and-processors, source]
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false, fetch-depth: 0 }
      - uses: actions/setup-node@v6
        with: { node-version: 20, package-manager-cache: false }
      - name: The tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v6
        with: { name: built }
      - run: npm run test:install
      - run: npm pack --ignore-scripts
      - uses: actions/upload-artifact@v5
        with:
          name: tarball
          path: ndcore-*.tgz
          if-no-files-found: error

  # The one job that may write runs none of the project's code. Publishing to npm is left to a person.
  release:
    needs: pack
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with: { name: tarball }
      - run: gh release create "$GITHUB_REF_NAME" ndcore-*.tgz --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}

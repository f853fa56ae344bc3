name: CI

on:
  pull_request:
  # release.yml calls this for every push to main.
  workflow_call:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, since Ubuntu packages Chromium and Firefox only as snaps.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  libraries:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          package-manager-cache: false
      - run: npm run build
      # Some tests compare with Debian's gzip, compress and other tools. These systems have different
      # programs of the same names. With only Node on the path, those tests are skipped.
      - name: Test the libraries
        shell: bash
        run: PATH="$(dirname "$(command -v node)")" node node_modules/vitest/vitest.mjs run packages/

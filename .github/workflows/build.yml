name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:13
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - name: Install the packages
        shell: bash
        run: bash -c 'source scripts/common.sh && install_packages build test'
      - run: cmake --workflow --preset demo
      - run: cmake --workflow --preset test

  site:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    env:
      CLIPWISE_TEST_CONVENTIONS: 4
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates
      - name: Install micromamba, which brings Emscripten
        uses: mamba-org/setup-micromamba@v2
      - run: scripts/test web
      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: build/web/site

  # These machines have neither Vulkan nor a recent OpenGL, so they build everything and run the tests that need no
  # driver. The dependencies are downloaded.
  without-drivers:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - run: cmake --workflow --preset no-driver

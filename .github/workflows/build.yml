# UNTESTED: this workflow has never run, and neither have MSVC and Apple's Clang. Its Linux job is .ci/run, which has.
name: build
on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  # The golden hash and a consumer, which need nothing but GLM.
  portable:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - name: Golden hash
        run: |
          cmake -S tests/matrix -B build/golden -DCMAKE_BUILD_TYPE=Release -DHALFSPACE_FETCH_GLM=ON
          cmake --build build/golden --config Release
          ctest --test-dir build/golden -C Release --output-on-failure
      - name: Consumer
        run: |
          cmake -S tests/package/consumer -B build/consumer -DFROM_FOLDER="$GITHUB_WORKSPACE" -DHALFSPACE_FETCH_GLM=ON
          cmake --build build/consumer --config Release
          ctest --test-dir build/consumer -C Release --output-on-failure

# The stages of `.ci/run`. Those on one line share their builds.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  stages:
    name: ${{ matrix.stages }}
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        stages:
          - lints features api
          - tests vectors conformance released
          - configurations
          - rebuilds
          - targets
          - constant_time downstream
          - traces
          - emulated_traces
          - fuzzing
    env:
      # The `rust-version` of Cargo.toml. The compiler's messages and rustdoc's JSON are this version's.
      RUSTUP_TOOLCHAIN: 1.95.0
    steps:
      - uses: actions/checkout@v4
        with:
          # The programs of the releases come from the history.
          fetch-depth: 0
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run ${{ matrix.stages }}

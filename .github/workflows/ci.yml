name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # Debian, because Ubuntu has Chromium only as a snap. The version of Rust is fixed, because
    # clippy's lints and the compiler's messages in tests/ui change with it.
    container:
      image: rust:1.95-bookworm
      options: --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  minimum-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - name: Install the version that Cargo.toml promises
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          rustup override set "$version"
      # The examples and the strict crates hold grammars, so generated code is checked too.
      - name: Check
        run: cargo check --workspace --all-targets --locked

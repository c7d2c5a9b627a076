# Builds the program and the VS Code extension for each platform. A version tag also drafts a release with them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, platform: linux-x64, program: ideal }
          - { os: ubuntu-24.04-arm, platform: linux-arm64, program: ideal }
          - { os: macos-15-intel, platform: darwin-x64, program: ideal }
          - { os: macos-latest, platform: darwin-arm64, program: ideal }
          - { os: windows-latest, platform: win32-x64, program: ideal.exe }
    runs-on: ${{ matrix.os }}
    env:
      PLATFORM: ${{ matrix.platform }}
      PROGRAM: ${{ matrix.program }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - name: Update Rust
        run: |
          rustup default stable
          rustup update stable --no-self-update
      # Many clusters have no glibc newer than 2.28. A static build would serve too, but musl's allocator is slow.
      - name: Build the program against glibc 2.28
        if: runner.os == 'Linux'
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          "$RUNNER_TEMP/zig/bin/pip" install cargo-zigbuild ziglang
          target=$(uname -m)-unknown-linux-gnu
          PATH="$RUNNER_TEMP/zig/bin:$PATH" cargo zigbuild --release --locked --target "$target.2.28"
          mkdir -p target/release
          cp "target/$target/release/$PROGRAM" target/release/
      - name: Build the program
        if: runner.os != 'Linux'
        run: cargo build --release --locked
      - name: Try the program
        run: target/release/"$PROGRAM" check examples tests/documents/core
      - name: Package the extension
        working-directory: editors/vscode
        run: |
          npm ci
          IDEAL="../../target/release/$PROGRAM" npm run package
      - name: Gather the files
        run: |
          mkdir dist
          cp "target/release/$PROGRAM" .
          files=("$PROGRAM" README.md LICENSE-APACHE LICENSE-MIT)
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "dist/ideal-$PLATFORM.zip" "${files[@]}"
          else
            tar -czf "dist/ideal-$PLATFORM.tar.gz" "${files[@]}"
          fi
          cp editors/vscode/ideal.vsix "dist/ideal-$PLATFORM.vsix"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.platform }}
          path: dist

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist
          manylinux: "2_28"
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.os }}
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: [build, wheels]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum ideal* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ideal* SHA256SUMS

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
          - { os: ubuntu-22.04, platform: linux-x64, program: ideal }
          - { os: ubuntu-22.04-arm, platform: linux-arm64, program: ideal }
          - { os: macos-15-intel, platform: darwin-x64, program: ideal }
          - { os: macos-latest, platform: darwin-arm64, program: ideal }
          - { os: windows-latest, platform: win32-x64, program: ideal.exe }
    runs-on: ${{ matrix.os }}
    env:
      PLATFORM: ${{ matrix.platform }}
      PROGRAM: ${{ matrix.program }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Build and try the program
        run: |
          rustup default stable
          rustup update stable --no-self-update
          cargo build --release --locked
          "target/release/$PROGRAM" check examples tests/documents/core
      - name: Package the extension
        working-directory: editors/vscode
        run: |
          npm ci
          npm run package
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
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum ideal-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ideal-* SHA256SUMS

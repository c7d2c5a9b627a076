#!/usr/bin/env bash
# Checks and packages the extension, then drives real Neovim and real VS Code against the program that IDEAL names.
# It needs Node 22, nvim, code-server and chromium on the path. Screenshots go to editors/vscode/test-results.
set -euo pipefail

IDEAL=$(realpath "${IDEAL:?set IDEAL to the built ideal program}")
export IDEAL
cd "$(dirname "$0")"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
ln -s "$IDEAL" "$scratch/ideal"
PATH="$scratch:$PATH" XDG_STATE_HOME="$scratch" \
  nvim --clean --headless -n --cmd "set runtimepath^=$PWD/nvim" -l nvim/test/editor.lua

cd vscode
npm ci --no-audit --no-fund
npm run check
npm run package
npm test

#!/usr/bin/env bash
# Builds the playground in web/dist, with a compiler and a Node that it installs from conda-forge. It needs micromamba.
# With --debug the engine is not optimised.
set -euo pipefail
cd "$(dirname "$0")"
source ../.ci/tools

install_webassembly_compiler
in_webassembly_environment npm ci --no-audit --no-fund
in_webassembly_environment npm run build -- "$@"

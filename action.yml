name: Check .ideal documents
description: Evaluates .ideal files and the ideal blocks of Markdown files, and marks what is wrong beside the code.
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: Files or folders to check, one on each line.
    default: .
  timeout:
    description: The time limit for each statement, in seconds; 0 for none.
    default: "600"
  certify:
    description: Whether to prove every result.
    default: "false"
  shard:
    description: Check only the K-th of N parts of the files, written K/N.
    default: ""
  cache:
    description: A folder in which to keep results. Save it between runs with actions/cache.
    default: ""

runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find Cargo.lock build.rs grammar src -type f | LC_ALL=C sort | git hash-object --no-filters --stdin-paths | git hash-object --stdin)
        echo "hash=$hash" >>"$GITHUB_OUTPUT"
    - id: program
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/ideal
        key: ideal-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - if: steps.program.outputs.cache-hit != 'true'
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/ideal"
    # Inputs reach the script through the environment, so that they stay text.
    - shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        TIMEOUT: ${{ inputs.timeout }}
        CERTIFY: ${{ inputs.certify }}
        SHARD: ${{ inputs.shard }}
        CACHE: ${{ inputs.cache }}
      run: |
        arguments=(--format github "--timeout=$TIMEOUT")
        [ "$CERTIFY" != true ] || arguments+=(--certify)
        [ -z "$SHARD" ] || arguments+=("--shard=$SHARD")
        [ -z "$CACHE" ] || arguments+=("--cache=$CACHE")
        arguments+=(--)
        while IFS= read -r path; do [ -z "$path" ] || arguments+=("$path"); done <<<"$PATHS"
        "$RUNNER_TEMP/ideal/bin/ideal" check "${arguments[@]}"

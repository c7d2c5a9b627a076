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
  strict:
    description: Whether a warning fails the check too.
    default: "false"
  shard:
    description: Check only the K-th of N parts of the files, written K/N.
    default: ""
  cache:
    description: A folder in which to keep results. It is saved between runs, whether or not the check passes.
    default: ""
  wheel:
    description: The path or address of a wheel of ideal-lang, to install in place of compiling the program.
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
    - id: wheel
      if: inputs.wheel != ''
      shell: bash
      env:
        WHEEL: ${{ inputs.wheel }}
      run: |
        "$(command -v python3 || command -v python)" -m venv "$RUNNER_TEMP/ideal-wheel"
        scripts=$RUNNER_TEMP/ideal-wheel/bin
        [ "$RUNNER_OS" != Windows ] || scripts=$RUNNER_TEMP/ideal-wheel/Scripts
        "$scripts/pip" install --only-binary :all: -- "$WHEEL"
        echo "program=$scripts/ideal" >>"$GITHUB_OUTPUT"
    - id: program
      if: inputs.wheel == ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/ideal
        key: ideal-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - if: inputs.wheel == '' && steps.program.outputs.cache-hit != 'true'
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/ideal"
    # Each cache is saved by a step of its own: one that is saved when the job ends is lost if a document has an error.
    - if: inputs.wheel == '' && steps.program.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/ideal
        key: ${{ steps.program.outputs.cache-primary-key }}
    - id: results
      if: inputs.cache != ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ inputs.cache }}
        key: ideal-results-${{ steps.source.outputs.hash }}-${{ github.job }}-${{ inputs.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: ideal-results-${{ steps.source.outputs.hash }}-${{ github.job }}-${{ inputs.shard }}-
    # Inputs reach the script through the environment, so that they stay text.
    - shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        TIMEOUT: ${{ inputs.timeout }}
        CERTIFY: ${{ inputs.certify }}
        STRICT: ${{ inputs.strict }}
        SHARD: ${{ inputs.shard }}
        CACHE: ${{ inputs.cache }}
        INSTALLED: ${{ steps.wheel.outputs.program }}
      run: |
        arguments=(--format github "--timeout=$TIMEOUT")
        [ "$CERTIFY" != true ] || arguments+=(--certify)
        [ "$STRICT" != true ] || arguments+=(--strict)
        [ -z "$SHARD" ] || arguments+=("--shard=$SHARD")
        [ -z "$CACHE" ] || arguments+=("--cache=$CACHE")
        arguments+=(--)
        while IFS= read -r path; do [ -z "$path" ] || arguments+=("$path"); done <<<"$PATHS"
        "${INSTALLED:-$RUNNER_TEMP/ideal/bin/ideal}" check "${arguments[@]}"
    - if: always() && steps.results.outcome == 'success'
      uses: actions/cache/save@v5
      with:
        path: ${{ inputs.cache }}
        key: ${{ steps.results.outputs.cache-primary-key }}

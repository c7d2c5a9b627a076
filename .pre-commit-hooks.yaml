- id: ideal-check
  name: ideal check
  description: Evaluates documents, and fails on a false assertion or a stale result.
  entry: ideal check --allow-empty
  language: rust
  files: \.(ideal|md)$
  require_serial: true
- id: ideal-fmt
  name: ideal fmt
  description: Formats documents.
  entry: ideal fmt
  language: rust
  files: \.(ideal|md)$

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
- id: ideal-check-system
  name: ideal check
  description: The same as ideal-check, with the program on the path, such as a wheel's. Nothing is compiled.
  entry: ideal check --allow-empty
  language: system
  files: \.(ideal|md)$
  require_serial: true
- id: ideal-fmt-system
  name: ideal fmt
  description: The same as ideal-fmt, with the program on the path, such as a wheel's. Nothing is compiled.
  entry: ideal fmt
  language: system
  files: \.(ideal|md)$

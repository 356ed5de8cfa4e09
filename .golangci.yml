version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - nilerr
    - nolintlint
    - unconvert
  settings:
    errcheck:
      # Their errors are either sticky, and checked at Flush, or have nowhere to go.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    nolintlint:
      require-explanation: true
      require-specific: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

# Every linter that a rule names as its peer, with limits low enough to give findings.
version: "2"
run:
  relative-path-mode: wd
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
formatters:
  enable: [gci, gofmt, gofumpt, goimports]
  settings:
    gci: { sections: [standard, default, localmodule] }
linters:
  default: none
  enable:
    - asasalint
    - asciicheck
    - bidichk
    - bodyclose
    - containedctx
    - copyloopvar
    - cyclop
    - depguard
    - dogsled
    - durationcheck
    - embeddedstructfieldcheck
    - errcheck
    - errname
    - errorlint
    - exhaustive
    - forbidigo
    - forcetypeassert
    - funlen
    - gochecknoglobals
    - gochecknoinits
    - gocognit
    - gocritic
    - gocyclo
    - godot
    - goprintffuncname
    - gosec
    - govet
    - importas
    - ineffassign
    - intrange
    - lll
    - makezero
    - modernize
    - nakedret
    - nestif
    - nilerr
    - noctx
    - nolintlint
    - perfsprint
    - predeclared
    - revive
    - staticcheck
    - thelper
    - unconvert
    - unused
    - usestdlibvars
    - usetesting
    - wastedassign
    - whitespace
  settings:
    cyclop: { max-complexity: 10 }
    depguard:
      rules:
        main: { list-mode: lax, deny: [{ pkg: reflect }, { pkg: unsafe }] }
    dogsled: { max-blank-identifiers: 1 }
    embeddedstructfieldcheck: { forbid-mutex: true, empty-line: false }
    errcheck: { verbose: true }
    funlen: { lines: 50, statements: 30 }
    gocognit: { min-complexity: 10 }
    gocritic: { enabled-checks: [badLock] }
    gocyclo: { min-complexity: 10 }
    godot: { capital: true }
    importas:
      no-unaliased: true
      alias: [{ pkg: path/filepath, alias: paths }]
    lll: { line-length: 120 }
    nakedret: { max-func-lines: 5 }
    nestif: { min-complexity: 3 }
    revive:
      rules:
        - name: bare-return
        - name: blank-imports
        - { name: cognitive-complexity, arguments: [10] }
        - name: context-as-argument
        - name: context-keys-type
        - { name: cyclomatic, arguments: [10] }
        - name: deep-exit
        - name: dot-imports
        - name: duplicated-imports
        - name: early-return
        - name: empty-block
        - name: empty-lines
        - name: error-naming
        - name: error-return
        - name: error-strings
        - name: errorf
        - name: exported
        - { name: file-length-limit, arguments: [{ max: 400 }] }
        - { name: function-length, arguments: [30, 50] }
        - name: if-return
        - name: increment-decrement
        - name: indent-error-flow
        - { name: line-length-limit, arguments: [120] }
        - { name: max-control-nesting, arguments: [3] }
        - name: package-comments
        - name: package-directory-mismatch
        - name: package-naming
        - name: range
        - name: receiver-naming
        - name: redefines-builtin-id
        - name: redundant-build-tag
        - name: superfluous-else
        - name: time-naming
        - name: unexported-return
        - name: unnecessary-stmt
        - name: unreachable-code
        - name: unused-parameter
        - name: unused-receiver
        - name: use-any
        - name: use-errors-new
        - name: use-slices-sort
        - name: var-declaration
        - name: var-naming
    staticcheck: { checks: [all] }
    usetesting: { context-background: true, context-todo: true, os-temp-dir: true }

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
    - asciicheck
    - containedctx
    - copyloopvar
    - cyclop
    - depguard
    - dogsled
    - embeddedstructfieldcheck
    - errname
    - errorlint
    - forbidigo
    - forcetypeassert
    - funlen
    - gochecknoglobals
    - gochecknoinits
    - gocognit
    - gocritic
    - gocyclo
    - godot
    - gosec
    - govet
    - importas
    - intrange
    - lll
    - modernize
    - nakedret
    - nestif
    - noctx
    - perfsprint
    - predeclared
    - revive
    - staticcheck
    - thelper
    - usestdlibvars
    - usetesting
    - whitespace
  settings:
    cyclop: { max-complexity: 10 }
    depguard:
      rules:
        main: { list-mode: lax, deny: [{ pkg: reflect }, { pkg: unsafe }] }
    dogsled: { max-blank-identifiers: 1 }
    embeddedstructfieldcheck: { forbid-mutex: true, empty-line: false }
    funlen: { lines: 50, statements: 30 }
    gocognit: { min-complexity: 10 }
    gocritic: { disable-all: true, enabled-checks: [badLock, dupSubExpr, typeSwitchVar] }
    gocyclo: { min-complexity: 10 }
    godot: { capital: true }
    gosec: { includes: [G112, G114] }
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

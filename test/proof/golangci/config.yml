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
      enable-all-rules: true
      rules:
        - { name: add-constant, disabled: true }
        - { name: cognitive-complexity, arguments: [10] }
        - { name: cyclomatic, arguments: [10] }
        - { name: file-length-limit, arguments: [{ max: 400 }] }
        - { name: function-length, arguments: [30, 50] }
        - { name: line-length-limit, arguments: [120] }
        - { name: max-control-nesting, arguments: [3] }
    staticcheck: { checks: [all] }
    usetesting: { context-background: true, context-todo: true, os-temp-dir: true }

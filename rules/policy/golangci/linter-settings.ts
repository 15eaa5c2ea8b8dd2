/**
 * The settings of every linter in golangci-lint 2.12: their types, their defaults, and which way is
 * stricter. A rule gets its linter's settings in these types, and comparing two configs uses the rest.
 * The keys that choose among a linter's checks are in checks.ts.
 */
import {
  checks,
  choice,
  cosmetic,
  demands,
  exemptions,
  exemptPatterns,
  limit,
  minimum,
  neutral,
  requirements,
  type SettingTypes,
  waivers,
} from "./setting-types";

const ALLOW_LIST = { emptyAllowsAll: true };
const ZERO_IS_OFF = { zeroIsOff: true };

const TABLE: Record<string, SettingTypes[]> = {
  asasalint: [exemptions("exclude"), waivers("use-builtin-exclusions", true)],
  bidichk: [
    checks(
      `left-to-right-embedding right-to-left-embedding pop-directional-formatting left-to-right-override
      right-to-left-override left-to-right-isolate right-to-left-isolate first-strong-isolate
      pop-directional-isolate`,
      true,
    ),
  ],
  bodyclose: [checks("check-consumption")],
  copyloopvar: [checks("check-alias")],
  cyclop: [limit("max-complexity", 10), limit("package-average", 0, { kind: "number", ...ZERO_IS_OFF })],
  decorder: [
    neutral("list", "dec-order", ["type", "const", "var", "func"]),
    waivers("disable-dec-num-check disable-dec-order-check disable-init-func-first-check", true),
    waivers(`ignore-underscore-vars disable-type-dec-num-check disable-const-dec-num-check
      disable-var-dec-num-check`),
  ],
  depguard: [
    demands("rules.*.deny.pkg"),
    exemptions("rules.*.allow", "", ALLOW_LIST),
    exemptions("rules.*.files", "", { prefix: "!" }),
    neutral("list", "rules.*.list-mode"),
  ],
  dogsled: [limit("max-blank-identifiers", 2)],
  dupl: [limit("threshold", 150)],
  dupword: [neutral("list", "keywords"), exemptions("ignore"), waivers("comments-only skip-raw-strings")],
  embeddedstructfieldcheck: [checks("forbid-mutex"), checks("empty-line", true)],
  errcheck: [
    checks("disable-default-exclusions check-type-assertions check-blank"),
    exemptions("exclude-functions"),
    cosmetic("verbose"),
  ],
  errchkjson: [checks("check-error-free-encoding report-no-exported")],
  errorlint: [
    checks("errorf errorf-multi asserts comparison", true),
    exemptions("allowed-errors allowed-errors-wildcard"),
  ],
  exhaustive: [
    demands("check", "switch"),
    checks("default-case-required"),
    exemptPatterns("ignore-enum-members ignore-enum-types"),
    waivers(`default-signifies-exhaustive package-scope-only explicit-exhaustive-map
      explicit-exhaustive-switch`),
  ],
  exhaustruct: [
    neutral("list", "include"),
    exemptions("exclude allow-empty-rx"),
    waivers("allow-empty allow-empty-returns allow-empty-declarations"),
  ],
  fatcontext: [checks("check-struct-pointers"), checks("check-loops check-function-literals", true)],
  forbidigo: [
    demands("forbid.pattern", String.raw`^(fmt\.Print(|f|ln)|print|println)$`),
    waivers("exclude-godoc-examples", true),
    neutral("flag", "analyze-types", false),
  ],
  funcorder: [checks("constructor struct-method", true), checks("alphabetical function")],
  funlen: [
    limit("lines", 60, ZERO_IS_OFF),
    limit("statements", 40, ZERO_IS_OFF),
    waivers("ignore-comments", true),
  ],
  gci: [
    neutral("list", "sections", ["standard", "default"]),
    neutral("flag", "no-inline-comments no-prefix-comments custom-order no-lex-order", false),
  ],
  ginkgolinter: [
    waivers(`suppress-len-assertion suppress-nil-assertion suppress-err-assertion suppress-compare-assertion
      suppress-async-assertion suppress-type-compare-assertion allow-havelen-zero`),
    checks(`forbid-focus-container force-expect-to validate-async-intervals forbid-spec-pollution
      force-succeed force-assertion-description force-tonot`),
  ],
  gochecksumtype: [waivers("default-signifies-exhaustive", true), waivers("include-shared-interfaces")],
  gocognit: [limit("min-complexity", 30)],
  goconst: [
    limit("min-len min-occurrences min", 3),
    minimum("max", 3),
    checks("match-constant", true),
    checks("numbers find-duplicates eval-const-expressions"),
    waivers("ignore-calls", true),
    waivers("ignore-map-keys"),
    exemptions("ignore-string-values ignore-functions"),
    exemptions("exclude-types", "Call"),
  ],
  gocritic: [
    limit("settings.hugeparam.sizethreshold", 80),
    limit("settings.rangevalcopy.sizethreshold", 128),
    limit("settings.rangeexprcopy.sizethreshold", 512),
    limit("settings.ifelsechain.minthreshold", 2),
    limit("settings.nestingreduce.bodywidth", 5),
    limit("settings.toomanyresultschecker.maxresults", 5),
    limit("settings.commentedoutcode.minlength", 15),
    checks("settings.unnamedresult.checkexported"),
    waivers(
      "settings.captlocal.paramsonly settings.elseif.skipbalanced settings.underef.skiprecvderef",
      true,
    ),
  ],
  gocyclo: [limit("min-complexity", 30)],
  godoclint: [
    choice("default", "none basic all", "basic"),
    demands("enable"),
    exemptions("disable"),
    limit("options.max-len.length", 77),
    waivers("options.require-doc.ignore-exported"),
    waivers("options.require-doc.ignore-unexported", true),
    checks("options.start-with-name.include-unexported"),
  ],
  godot: [
    choice("scope", "declarations toplevel noinline all", "declarations"),
    exemptions("exclude"),
    checks("capital"),
    checks("period", true),
  ],
  godox: [demands("keywords", "TODO BUG FIXME")],
  gofmt: [checks("simplify", true), demands("rewrite-rules")],
  gofumpt: [
    checks("extra-rules extra.group-params extra.clothe-returns extra.balance-calls"),
    neutral("text", "module-path"),
  ],
  goheader: [neutral("any", "values"), neutral("text", "template template-path")],
  goimports: [neutral("list", "local-prefixes")],
  golines: [
    limit("max-len", 100),
    minimum("tab-len", 4),
    checks("shorten-comments"),
    checks("reformat-tags chain-split-dots", true),
  ],
  gomoddirectives: [
    exemptions("replace-allow-list"),
    waivers("replace-local replace-allow-all retract-allow-no-explanation"),
    checks(`exclude-forbidden ignore-forbidden toolchain-forbidden tool-forbidden go-debug-forbidden
      check-module-path`),
    requirements("toolchain-pattern go-version-pattern"),
  ],
  gomodguard: [
    exemptions("allowed.modules allowed.domains", "", ALLOW_LIST),
    demands("blocked.modules blocked.versions"),
    checks("blocked.local-replace-directives"),
  ],
  gomodguard_v2: [
    exemptions("allowed.module", "", ALLOW_LIST),
    demands("blocked.module"),
    checks("local-replace-directives"),
  ],
  gosec: [
    choice("severity confidence", "high medium low", "low"),
    neutral("any", "config"),
    cosmetic("concurrency"),
  ],
  gosmopolitan: [
    waivers("allow-time-local"),
    exemptions("escape-hatches"),
    demands("watch-for-scripts", "Han"),
  ],
  govet: [demands("settings.printf.funcs settings.unusedresult.funcs"), checks("settings.shadow.strict")],
  grouper: [
    checks(`const-require-single-const const-require-grouping import-require-single-import
      import-require-grouping type-require-single-type type-require-grouping var-require-single-var
      var-require-grouping`),
  ],
  iface: [demands("enable", "identical"), exemptions("settings.*.exclude")],
  importas: [demands("alias"), checks("no-unaliased no-extra-aliases")],
  inamedparam: [waivers("skip-single-param")],
  ineffassign: [checks("check-escaping-errors")],
  interfacebloat: [limit("max", 10)],
  iotamixing: [neutral("flag", "report-individual", false)],
  ireturn: [exemptions("allow", "anon error empty stdlib"), demands("reject")],
  lll: [limit("line-length", 120), minimum("tab-width", 1)],
  loggercheck: [
    checks("kitlog klog logr slog zap", true),
    checks("require-string-key no-printf-like"),
    demands("rules"),
  ],
  maintidx: [minimum("under", 20)],
  makezero: [checks("always")],
  misspell: [
    requirements("locale"),
    neutral("text", "mode"),
    demands("extra-words"),
    exemptions("ignore-rules"),
  ],
  mnd: [
    demands("checks", "argument case condition operation return assign"),
    exemptions("ignored-numbers ignored-files ignored-functions"),
  ],
  musttag: [demands("functions")],
  nakedret: [limit("max-func-lines", 30)],
  nestif: [limit("min-complexity", 5)],
  nilnil: [
    waivers("only-two", true),
    checks("detect-opposite"),
    demands("checked-types", "chan func iface map ptr uintptr unsafeptr"),
  ],
  nlreturn: [limit("block-size", 1)],
  nolintlint: [
    checks("require-explanation require-specific"),
    exemptions("allow-no-explanation"),
    waivers("allow-unused"),
  ],
  nonamedreturns: [checks("report-error-in-defer"), waivers("allow-unused-named-returns")],
  paralleltest: [waivers("ignore-missing ignore-missing-subtests"), checks("check-cleanup")],
  perfsprint: [
    checks(
      `integer-format int-conversion error-format errorf string-format sprintf1 strconcat bool-format
      hex-format concat-loop`,
      true,
    ),
    checks("err-error loop-other-ops"),
  ],
  prealloc: [waivers("simple", true), checks("range-loops", true), checks("for-loops")],
  predeclared: [exemptions("ignore"), checks("qualified-name")],
  promlinter: [checks("strict"), exemptions("disabled-linters")],
  protogetter: [
    exemptions("skip-generated-by skip-files"),
    waivers("skip-any-generated"),
    checks("replace-first-arg-in-append"),
  ],
  reassign: [neutral("list", "patterns", ["EOF", "Err.*"])],
  recvcheck: [checks("disable-builtin"), exemptions("exclusions")],
  revive: [
    limit("confidence", 0.8, { kind: "number" }),
    demands("directives.name"),
    cosmetic("max-open-files severity error-code warning-code ignore-generated-header"),
  ],
  rowserrcheck: [demands("packages")],
  sloglint: [
    requirements("no-global context msg-style key-naming-case"),
    checks("no-mixed-args", true),
    checks("static-msg kv-only attr-only args-on-sep-lines no-raw-keys"),
    exemptions("allowed-keys", "", ALLOW_LIST),
    demands("forbidden-keys custom-funcs"),
  ],
  spancheck: [
    demands("checks", "end"),
    exemptions("ignore-check-signatures"),
    demands("extra-start-span-signatures"),
  ],
  staticcheck: [
    neutral("list", "initialisms"),
    exemptions("dot-import-whitelist"),
    exemptions("http-status-code-whitelist", "200 400 404 500"),
  ],
  tagalign: [checks("align sort", true), checks("strict"), neutral("list", "order")],
  tagliatelle: [neutral("any", "case")],
  testifylint: [
    waivers("bool-compare.ignore-custom-types go-require.ignore-http-handlers"),
    checks("formatter.check-format-string formatter.require-string-msg", true),
    checks("formatter.require-f-funcs"),
    neutral("text", "expected-actual.pattern require-error.fn-pattern suite-extra-assert-call.mode"),
  ],
  testpackage: [
    exemptPatterns("skip-regexp", String.raw`(export|internal)_test\.go`),
    exemptions("allow-packages", "main"),
  ],
  thelper: ["test", "fuzz", "benchmark", "tb"].map((kind) =>
    checks(`${kind}.first ${kind}.name ${kind}.begin`, true),
  ),
  unconvert: [checks("fast-math"), waivers("safe")],
  unparam: [checks("check-exported")],
  unqueryvet: [
    checks(
      `check-sql-builders check-aliased-wildcard check-string-concat check-format-strings
      check-string-builder check-subqueries`,
      true,
    ),
    checks("check-n1 check-sql-injection check-tx-leaks"),
    exemptions("allowed-patterns ignored-functions allow"),
    demands("custom-rules"),
    neutral("any", "sql-builders"),
  ],
  unused: [
    waivers(
      `field-writes-are-uses exported-fields-are-used parameters-are-used local-variables-are-used
      generated-is-used`,
      true,
    ),
    waivers("post-statements-are-reads"),
  ],
  usestdlibvars: [
    checks("http-method http-status-code", true),
    checks(`time-weekday time-month time-layout crypto-hash default-rpc-path sql-isolation-level
      tls-signature-scheme constant-kind time-date-month`),
  ],
  usetesting: [
    checks("os-chdir os-mkdir-temp os-setenv os-create-temp", true),
    checks("context-background context-todo os-temp-dir"),
  ],
  varnamelen: [
    limit("max-distance", 5),
    minimum("min-name-length", 3),
    checks("check-receiver check-return check-type-param"),
    waivers("ignore-type-assert-ok ignore-map-index-ok ignore-chan-recv-ok"),
    exemptions("ignore-names ignore-decls"),
  ],
  whitespace: [checks("multi-if multi-func")],
  wrapcheck: [
    exemptions("extra-ignore-sigs ignore-sig-regexps ignore-package-globs ignore-interface-regexps"),
    exemptions(
      "ignore-sigs",
      ".Errorf( errors.New( errors.Unwrap( errors.Join( .Wrap( .Wrapf( .WithMessage( .WithMessagef( .WithStack(",
    ),
    checks("report-internal-errors"),
  ],
  wsl: [
    checks("strict-append", true),
    checks("force-err-cuddling force-short-decl-cuddling"),
    waivers("allow-assign-and-call allow-multiline-assign", true),
    waivers(`allow-assign-and-anything allow-trailing-comment allow-separated-leading-comment
      allow-cuddle-declarations allow-cuddle-used-in-block`),
    limit("force-case-trailing-whitespace", 0, ZERO_IS_OFF),
    exemptions("allow-cuddle-with-calls", "Lock RLock"),
    exemptions("allow-cuddle-with-rhs", "Unlock RUnlock"),
    demands("error-variable-names", "err"),
  ],
  wsl_v5: [
    waivers("allow-first-in-block", true),
    waivers("allow-whole-block"),
    limit("branch-max-lines", 2),
    limit("case-max-lines", 0, ZERO_IS_OFF),
    limit("cuddle-max-statements", 1),
    choice("default", "none default all", "default"),
    demands("enable"),
    exemptions("disable"),
  ],
};

export const LINTER_SETTINGS: ReadonlyMap<string, SettingTypes> = new Map(
  Object.entries(TABLE).map(([linter, groups]) => [linter, Object.assign({}, ...groups) as SettingTypes]),
);

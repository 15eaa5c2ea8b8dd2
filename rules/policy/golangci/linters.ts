/** What golangci-lint 2.12 and 1.64 know of their linters. Which of them we measure, only the rules say. */

export const names = (text: string): string[] => text.trim().split(/\s+/);

/** Those that load type information, and that `fast` leaves out. */
export const SLOW_LINTERS =
  names(`arangolint asasalint bodyclose canonicalheader clickhouselint containedctx contextcheck
  durationcheck errcheck errchkjson errname errorlint exhaustive exhaustruct exptostd forbidigo
  forcetypeassert fatcontext ginkgolinter gochecknoglobals gochecksumtype goconst gocritic err113
  modernize gosec gosmopolitan govet iface importas intrange ireturn loggercheck makezero mirror
  musttag nilerr nilnesserr nilnil noctx noinlineerr nonamedreturns paralleltest perfsprint
  prealloc protogetter reassign recvcheck revive rowserrcheck sloglint sqlclosecheck spancheck
  staticcheck tagliatelle testifylint thelper tparallel unconvert unparam unused usetesting
  varnamelen wastedassign wrapcheck wsl_v5 zerologlint`);

export const FAST_LINTERS =
  names(`asciicheck bidichk copyloopvar cyclop decorder depguard dogsled dupl dupword
  embeddedstructfieldcheck funcorder funlen gocheckcompilerdirectives gochecknoinits gocognit
  gocyclo godoclint godot godox goheader mnd gomoddirectives gomodguard gomodguard_v2
  goprintffuncname grouper inamedparam ineffassign interfacebloat iotamixing lll maintidx misspell
  nakedret nestif nlreturn nosprintfhostport predeclared promlinter tagalign testableexamples
  testpackage unqueryvet usestdlibvars whitespace wsl nolintlint`);

export const FORMATTERS = names(`gci gofmt gofumpt goimports golines swaggo`);

export const STANDARD_LINTERS = names("errcheck govet ineffassign staticcheck unused");

/** They still have a name in version 1, but no longer run. */
export const RETIRED_LINTERS =
  names(`deadcode execinquery exhaustivestruct exportloopref golint ifshort interfacer maligned
  nosnakecase scopelint structcheck tenv varcheck`);

/** Version 1 splits staticcheck in three, by the start of each check's name. */
export const STATICCHECK_PARTS = new Map([
  ["staticcheck", "SA"],
  ["stylecheck", "ST"],
  ["gosimple", "S1"],
]);

export const OLD_NAMES = new Map([
  ["gas", ["gosec"]],
  ["goerr113", ["err113"]],
  ["gomnd", ["mnd"]],
  ["logrlint", ["loggercheck"]],
  ["megacheck", ["gosimple", "staticcheck", "unused"]],
  ["vet", ["govet"]],
  ["vetshadow", ["govet"]],
]);

/** Turning one of these off loses nothing while one of the others runs. */
export const SUCCESSORS = new Map([
  ["exhaustruct", ["exhaustruct_v5"]],
  ["gofmt", ["gofumpt"]],
  ["gomodguard", ["gomodguard_v2"]],
  ["wsl", ["wsl_v5"]],
]);

/** Those that came with version 2, so that version 1's `enable-all` does not have them. */
export const NEW_LINTERS =
  names(`arangolint clickhouselint embeddedstructfieldcheck funcorder godoclint golines gomodguard_v2
  iotamixing modernize noinlineerr swaggo unqueryvet wsl_v5`);

/** Version 1's `linters.presets`. */
export const OLD_PRESETS = new Map(
  Object.entries({
    bugs: names(`asasalint asciicheck bidichk bodyclose contextcheck durationcheck errcheck errchkjson errorlint
  exhaustive gocheckcompilerdirectives gochecksumtype gosec gosmopolitan govet loggercheck
  makezero musttag nilerr nilnesserr noctx protogetter reassign recvcheck rowserrcheck
  sqlclosecheck spancheck staticcheck testifylint zerologlint`),
    comment: names("dupword godot godox misspell"),
    complexity: names("cyclop funlen gocognit gocyclo maintidx nestif"),
    error: names("errcheck errorlint err113 wrapcheck"),
    format: names("gci gofmt gofumpt goimports"),
    import: names("depguard gci goimports gomodguard"),
    metalinter: names("gocritic govet revive staticcheck"),
    module: names("depguard gomoddirectives gomodguard"),
    performance: names("bodyclose fatcontext noctx perfsprint prealloc"),
    sql: names("rowserrcheck sqlclosecheck"),
    style: names(`asciicheck canonicalheader containedctx copyloopvar decorder depguard dogsled dupl errname
  exhaustruct exptostd forbidigo forcetypeassert ginkgolinter gochecknoglobals gochecknoinits
  goconst gocritic godot godox err113 goheader mnd gomoddirectives gomodguard goprintffuncname
  gosimple grouper iface importas inamedparam interfacebloat intrange ireturn lll loggercheck
  makezero mirror misspell musttag nakedret nilnil nlreturn nonamedreturns nosprintfhostport
  paralleltest predeclared promlinter revive sloglint stylecheck tagalign tagliatelle testpackage
  tparallel unconvert usestdlibvars varnamelen wastedassign whitespace wrapcheck wsl nolintlint`),
    test: names(
      "exhaustruct paralleltest testableexamples testifylint testpackage thelper tparallel usetesting",
    ),
    unused: names("ineffassign unparam unused"),
  }),
);

export const LINTERS = [...SLOW_LINTERS, ...FAST_LINTERS, ...FORMATTERS];

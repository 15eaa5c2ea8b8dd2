import {
  type Comparison,
  lineOf,
  textFrom,
  declaration,
  file,
  folder,
  isInMain,
  isInTest,
  isWithin,
  line,
  place,
  says,
} from "./comparison";

export const effectiveGo: Record<string, Comparison> = {
  "package-name": {
    linter: "revive",
    check: ["package-naming", "var-naming"],
    message: /package name.*(?:underscore|MixedCaps)|(?:underscore|MixedCaps) in package/,
    key: folder,
  },
  "no-stutter": {
    linter: "revive",
    check: "exported",
    message: /will be used as/,
    key: line,
    outside: { "one letter follows the package's name": says(/calling this \w$/) },
  },
  "mixed-caps": {
    linter: "revive",
    check: "var-naming",
    message: /ALL_CAPS|underscores in Go names/,
    key: place,
    outside: {
      "its only underscore comes first": (finding) => /^_[^_\W]*\b/.test(textFrom(finding)),
      "its underscores only part digits": (finding) =>
        /^(?:[^_\W]|(?<=\d)_(?=\d))+\b/.test(textFrom(finding)),
    },
    beyond: {
      "revive skips names of two letters": (finding) => /^\w_\b/.test(textFrom(finding)),
      "a parameter of a function literal or type": (finding) =>
        /\bfunc\(/.test(lineOf(finding).slice(0, finding.column)),
    },
  },
  "no-dot-import": { linter: "revive", check: "dot-imports", key: line, outside: { "in a test": isInTest } },
  gofmt: { linter: "gofmt", check: "gofmt", key: file },
  "import-groups": { linter: "goimports", check: "goimports", key: file },
  "no-library-exit": {
    linter: "revive",
    check: "deep-exit",
    key: declaration,
    beyond: { "revive does not see through an import's alias": says(/call (?!os\.|log\.)/) },
    outside: {
      "in a test": isInTest,
      "in package main": isInMain,
      "neither log.Fatal nor os.Exit": says(/log\.Panic|syscall\.|flag\./),
      "a logger's Fatal, or a Main": isWithin(/^func (?:\(.*?\) )?(?:Fatal(?:f|ln)?|Main)\(/),
    },
  },
  "no-self-assign": { linter: "vet", check: "assign", key: line },
  "no-nil-func-compare": { linter: "vet", check: "nilfunc", key: line },
  "printf-args": {
    linter: "vet",
    check: "printf",
    key: line,
    outside: {
      "about an argument's type, which takes the option argumentTypes": says(/wrong type|func value/),
    },
  },
  "loop-capture": { linter: "vet", check: "loopclosure", key: declaration },
  "unreachable-code": { linter: "vet", check: "unreachable", key: line },
  "bool-ops": { linter: "vet", check: "bools", key: line },
};

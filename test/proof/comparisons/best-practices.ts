import { type Comparison, codeBelow, declaration, file, folder, isInTest, line } from "./comparison";

export const bestPractices: Record<string, Comparison> = {
  "early-return": { linter: "revive", check: "indent-error-flow", key: line },
  "max-nesting": { linter: "revive", check: "max-control-nesting", key: declaration },
  "type-switch-bind": { linter: "golangci", check: "S1034", key: line },
  "exported-doc": { linter: "revive", check: "exported", message: /should have comment/, key: declaration },
  "doc-form": { linter: "revive", check: "exported", message: /should be of the form/, key: codeBelow },
  "package-doc": {
    linter: "revive",
    check: "package-comments",
    message: /should have a package comment|detached/,
    key: folder,
  },
  "file-length": {
    linter: "revive",
    check: "file-length-limit",
    key: file,
    outside: { "in a test": isInTest },
  },
  "import-boundary": { linter: "golangci", check: "depguard", key: line },
};

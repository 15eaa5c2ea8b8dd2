import { type Comparison, isInTest, line } from "./comparison";

export const goAdvice: Record<string, Comparison> = {
  "raw-regexp": { linter: "golangci", check: "S1007", key: line },
  "server-timeouts": {
    linter: "golangci",
    check: ["G112", "G114"],
    key: line,
    outside: { "in a test": isInTest },
  },
  "no-global-state": { linter: "golangci", check: "gochecknoglobals", key: line, isStricter: true },
};

import { type Comparison, isInTest, line, reads } from "./comparison";

export const goAdvice: Record<string, Comparison> = {
  "raw-regexp": {
    linter: "golangci",
    check: "S1007",
    key: line,
    beyond: { "the pattern also holds \\n, which means the same when raw": reads(/[^\\](?:\\\\)*\\n/) },
  },
  "server-timeouts": {
    linter: "golangci",
    check: ["G112", "G114"],
    key: line,
    outside: {
      "in a test": isInTest,
      "inside net/http, in the very functions whose calls we report": ({ path }) =>
        path === "net/http/server.go",
      "http.Serve, on the caller's listener": reads(/\bhttp\.Serve(?:TLS)?\(/),
    },
  },
  "no-global-state": {
    linter: "golangci",
    check: "gochecknoglobals",
    key: line,
    isStricter: true,
    beyond: { "gochecknoglobals excuses errors and names that start with _": reads(/^var (?:_|\w+ error$)/) },
  },
};

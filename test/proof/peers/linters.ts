import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Finding } from "@/test/proof/findings";
import { objectsIn, run } from "@/test/proof/programs";
import { type Snapshot, linesOf } from "@/test/proof/snapshot";
import { type Buildable, buildableParts } from "./buildable";

export interface PeerResult {
  findings: Finding[];
  /** The files that it could read, if not all. */
  files?: string[];
}

export interface Linter {
  /** The command that prints its version. */
  version: [string, ...string[]];
  settings: unknown;
  run(snapshot: Snapshot, scratch: string): PeerResult;
}

/** What `import-boundary` and depguard are both told to deny. */
export const DENIED_IMPORTS = ["reflect", "unsafe"];

const sourcesOf = (snapshot: Snapshot) =>
  snapshot.paths.filter((path) => path.endsWith(".go") && !/(?:^|\/)(?:vendor\/|testdata\/|[._])/.test(path));

const wholeFile = (check: string, path: string): Finding => ({
  check,
  path,
  line: 1,
  column: 1,
  message: check,
});

function overBuildable(
  snapshot: Snapshot,
  scratch: string,
  lint: (part: Buildable) => Finding[],
): PeerResult {
  const parts = buildableParts(snapshot, join(scratch, "tree"));
  return { findings: parts.flatMap(lint), files: parts.flatMap((part) => part.files) };
}

const REVIVE_SETTINGS = `confidence = 0.8
severity = "warning"
[rule.package-naming]
[rule.exported]
[rule.var-naming]
[rule.dot-imports]
[rule.deep-exit]
[rule.indent-error-flow]
[rule.package-comments]
[rule.max-control-nesting]
arguments = [4]
[rule.file-length-limit]
arguments = [{ max = 1000 }]
`;

const revive: Linter = {
  version: ["revive", "-version"],
  settings: REVIVE_SETTINGS,
  run(snapshot, scratch) {
    const config = join(scratch, "revive.toml");
    writeFileSync(config, REVIVE_SETTINGS);
    // Given a folder, it would read only the files that are built on this platform.
    const packages = new Map<string, string[]>();
    for (const path of sourcesOf(snapshot)) {
      const key = `${dirname(path)} ${linesOf(snapshot, path).includes("package main")}`;
      packages.set(key, [...(packages.get(key) ?? []), `./${path}`]);
    }
    const flags = ["-config", config, "-formatter", "ndjson"];
    const findings = [...packages.values()]
      .map((files) => run("revive", [...flags, ...files], { cwd: snapshot.dir }))
      .join("")
      .split("\n")
      .filter(Boolean)
      .map((line) => {
        const { RuleName, Failure, Position } = JSON.parse(line);
        const { Filename, Line, Column } = Position.Start;
        return { check: RuleName, path: join(Filename), line: Line, column: Column, message: Failure };
      });
    return { findings };
  },
};

const gofmt: Linter = {
  version: ["go", "version"],
  settings: null,
  run(snapshot) {
    // 2 is for a file that does not parse; the others are still listed.
    const listed = run("gofmt", ["-l", "--", ...sourcesOf(snapshot)], { cwd: snapshot.dir, alsoFine: [2] });
    return {
      findings: listed
        .split("\n")
        .filter(Boolean)
        .map((path) => wholeFile("gofmt", path)),
    };
  },
};

const VET_FLAGS = ["-assign", "-nilfunc", "-printf", "-loopclosure", "-unreachable", "-bools"];
type VetReport = Record<string, Record<string, { posn: string; message: string }[]>>;

const vet: Linter = {
  version: ["go", "version"],
  settings: VET_FLAGS,
  run: (snapshot, scratch) =>
    overBuildable(snapshot, scratch, ({ root, dir, packages }) =>
      objectsIn<VetReport>(run("go", ["vet", "-json", ...VET_FLAGS, ...packages], { cwd: dir }))
        .flatMap((report) => Object.values(report).flatMap(Object.entries))
        .flatMap(([check, problems]) =>
          problems.map(({ posn, message }) => {
            const [, file, line, column] = /^(.*):(\d+):(\d+)$/.exec(posn)!;
            return { check, path: relative(root, resolve(dir, file)), line: +line, column: +column, message };
          }),
        ),
    ),
};

const GOLANGCI_SETTINGS = {
  version: "2",
  run: { "relative-path-mode": "wd" },
  linters: {
    default: "none",
    enable: ["staticcheck", "gosec", "depguard", "gochecknoglobals"],
    settings: {
      staticcheck: { checks: ["S1007", "S1034"] },
      gosec: { includes: ["G112", "G114"] },
      depguard: { rules: { main: { "list-mode": "lax", deny: DENIED_IMPORTS.map((pkg) => ({ pkg })) } } },
    },
  },
  issues: { "max-issues-per-linter": 0, "max-same-issues": 0, "uniq-by-line": false },
};

function golangciConfig(scratch: string, settings: object) {
  const config = join(scratch, "golangci.json");
  writeFileSync(config, JSON.stringify(settings));
  return `--config=${config}`;
}

const golangci: Linter = {
  version: ["golangci-lint", "version"],
  settings: GOLANGCI_SETTINGS,
  run: (snapshot, scratch) =>
    overBuildable(snapshot, scratch, ({ root, dir, packages }) => {
      const report = join(scratch, "issues.json");
      const flags = [`--output.json.path=${report}`, "--issues-exit-code=0", "--allow-parallel-runners"];
      // Its usual cache would answer with the paths of an earlier copy of the same code.
      const env = snapshot.isStandardLibrary ? undefined : { GOLANGCI_LINT_CACHE: join(scratch, "cache") };
      run("golangci-lint", ["run", golangciConfig(scratch, GOLANGCI_SETTINGS), ...flags, ...packages], {
        cwd: dir,
        env,
      });
      return (JSON.parse(readFileSync(report, "utf8")).Issues ?? []).map(({ FromLinter, Text, Pos }) => {
        // It hides every other issue once there is one of these.
        if (FromLinter === "typecheck") throw new Error(`golangci-lint: ${Pos.Filename}: ${Text}`);
        const path = relative(root, resolve(dir, Pos.Filename));
        return {
          check: /^[GS]\d+(?=:)/.exec(Text)?.[0] ?? FromLinter,
          path,
          line: Pos.Line,
          column: Pos.Column,
          message: Text,
        };
      });
    }),
};

/** The imports of each group of imports, from the text above the first other declaration. */
function importGroups(source: string) {
  const [header] = source.slice(source.search(/^import\b/m)).split(/^(?:func|type|var|const)\b/m, 1);
  const groups = header
    .split(/\n\s*\n|^\)/m)
    .map((group) => group.match(/(?<=^import |^\t| {2})(?:[\w.]+ )?"[^"]+"/gm));
  return groups.filter((paths) => paths !== null);
}

const GOIMPORTS_SETTINGS = { version: "2", formatters: { enable: ["goimports"] } };

/** goimports also sorts, adds and drops imports. Only a group that it splits is a finding here. */
const goimports: Linter = {
  version: ["golangci-lint", "version"],
  settings: GOIMPORTS_SETTINGS,
  run(snapshot, scratch) {
    const tree = join(scratch, "tree");
    const sources = sourcesOf(snapshot)
      .map((path) => ({ path, text: linesOf(snapshot, path).join("\n") }))
      .filter(({ text }) =>
        importGroups(text)
          .flat()
          .some((imported) => imported.includes(".")),
      );
    if (sources.length === 0) return { findings: [] };
    for (const { path, text } of sources) {
      mkdirSync(dirname(join(tree, path)), { recursive: true });
      writeFileSync(join(tree, path), text);
    }
    const config = golangciConfig(scratch, GOIMPORTS_SETTINGS);
    run("golangci-lint", ["fmt", config], { cwd: tree });
    const split = sources.filter(({ path, text }) => {
      const after = importGroups(readFileSync(join(tree, path), "utf8"));
      return importGroups(text).some(
        (group) => after.filter((now) => now.some((one) => group.includes(one))).length > 1,
      );
    });
    return { findings: split.map(({ path }) => wholeFile("goimports", path)) };
  },
};

export const LINTERS = { revive, gofmt, goimports, vet, golangci };
export type LinterName = keyof typeof LINTERS;

import * as z from "zod";
import { goRegExp, regExpMistake } from "@/lib/patterns";
import type { GoNode } from "@/rules/go/node";
import { flag, listIn, settingsIn } from "@/rules/peers";
import { textWithout } from "@/rules/policy/settings-schema";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { forEachUse, resolvedSpelling } from "./name-uses";

const PRINTING = { pattern: String.raw`^(fmt\.Print(|f|ln)|print|println)$` };

const ban = z.strictObject({
  pattern: textWithout(regExpMistake).describe(
    "A Go regular expression for a name or selector, such as `^fmt\\.Print`.",
  ),
  package: textWithout(regExpMistake).optional().describe("One for the import path. It needs `resolve`."),
  reason: z.string().optional().describe("Shown with each finding."),
});
type Ban = z.infer<typeof ban>;

const options = z.strictObject({
  forbid: z.array(ban).default([PRINTING]).describe("What must not be used."),
  resolve: flag("Match a package's own name, not its alias, and `pkg.Type.Method` for a field or a method."),
  examples: flag("Also judge the examples in test files."),
});
type Options = z.infer<typeof options>;

type Data = { name: string; pattern: string; reason?: string } | "example" | "test" | "clean";

function leaveUses(declaration: GoNode, go: Visit<Options, Data>): void {
  const { forbid, resolve } = go.options;
  let isClean = true;
  forEachUse(declaration, (use) => {
    const { texts, path } = resolve ? resolvedSpelling(use, go) : { texts: [use.text], path: "" };
    for (const { pattern, package: where, reason } of forbid) {
      if (!texts.some(goRegExp(pattern)) || (where && !goRegExp(where)(path))) continue;
      go.fact(use, { name: use.text, pattern, ...(reason && { reason }) });
      isClean = false;
    }
  });
  if (isClean) go.fact(declaration, "clean");
}

/** Version 1 of the config has `p` for `pattern`, or a bare pattern, which may end in `(# a reason)?`. */
function banIn(entry: unknown): Ban {
  const { pattern, p, pkg, msg } = typeof entry === "string" ? settingsIn({ p: entry }) : settingsIn(entry);
  const source = String(pattern ?? p ?? "");
  const reason = /\(#([^()]*)\)\?/.exec(source)?.[1]?.trim() || msg;
  return {
    pattern: source,
    ...(pkg ? { package: String(pkg) } : {}),
    ...(reason ? { reason: String(reason) } : {}),
  };
}

export default defineRule<Data, Options>({
  id: "forbidden-names",
  severity: "design",
  optIn: true,
  options,
  peers: [
    {
      linter: "forbidigo",
      message: "use of `{name}` forbidden {cause}",
      lacks: "with analyze-types, the members of values that dependencies return",
      settings: ["forbid", "exclude-godoc-examples", "analyze-types"],
      follow(settings) {
        const forbid = listIn(settings.forbid).map(banIn);
        return {
          forbid: forbid.length > 0 ? forbid : [PRINTING],
          resolve: settings["analyze-types"] === true,
          examples: settings["exclude-godoc-examples"] === false,
        };
      },
    },
  ],
  docs: {
    summary: "Do not use the names that the team has ruled out; by default, those that print.",
    site: "A use of such a name, and a declaration that has none.",
    why: "Some calls compile and are still wrong for a codebase, such as a debugging print that bypasses its logger. A list catches them before a reviewer has to.",
    bad: `import "fmt"

func retry(attempt int) { fmt.Println("attempt", attempt) }`,
    good: `import "log/slog"

func retry(attempt int) { slog.Debug("retrying", "attempt", attempt) }`,
    source: commonLinters,
    notes:
      "Examples must print, so they are left out, as is a test file that holds one example and no tests.",
  },
  visit: {
    source_file(root, go) {
      for (const declaration of root.children) {
        if (declaration.type === "package_clause" || declaration.type === "import_declaration") continue;
        const mayRun = go.isTest && !go.options.examples && declaration.type === "function_declaration";
        const name = mayRun ? declaration.child("name")!.text : "";
        if (/^(?:Test|Benchmark)/.test(name)) go.fact(declaration, "test");
        if (name.startsWith("Example")) go.fact(declaration, "example");
        else leaveUses(declaration, go);
      }
    },
  },
  judgeFile({ facts }, judge) {
    const runs = facts.filter(({ data }) => data === "example" || data === "test");
    if (runs.length === 1 && runs[0]?.data === "example") return;
    for (const fact of facts) {
      if (fact.data === "clean") judge.expect(fact, true, "");
      if (typeof fact.data === "string") continue;
      const { name, pattern, reason } = fact.data;
      const cause = reason ? `because ${JSON.stringify(reason)}` : `by pattern \`${pattern}\``;
      judge.expect(fact, false, `do not use ${name}: ${reason ?? "the policy forbids it"}`, {
        words: { name, cause },
      });
    }
  },
});

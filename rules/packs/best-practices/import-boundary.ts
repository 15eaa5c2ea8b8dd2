import * as z from "zod";
import { globIndex, globMatcher, type TextTest } from "@/lib/patterns";
import { stringValue } from "@/rules/go/syntax";
import { globMistake } from "@/rules/policy/globs";
import { defineRule, type GoModule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";
import { followDepguard, importList, type ImportList, refusalBy } from "./import-lists";

const pattern = z
  .string()
  .min(1)
  .superRefine((glob, context) => {
    const mistake = globMistake(glob.replace(/\.\.\.$/, ""));
    if (mistake) context.addIssue({ code: "custom", message: mistake });
  });

const options = z.strictObject({
  boundaries: z
    .array(
      z.strictObject({
        from: pattern.describe(
          "A folder or a glob of folders, with all below it; `.` for the whole repository.",
        ),
        deny: z
          .array(pattern)
          .min(1)
          .describe("Import paths, or folders of the same module, with all below them."),
        reason: z.string().optional().describe("Shown with each finding."),
      }),
    )
    .default([])
    .describe("Which folders must not import which packages."),
  lists: z
    .array(importList)
    .default([])
    .describe(
      "What some files may and may not import, as in depguard: `name`, `files`, `except`, `allow`, `deny` and `mode`.",
    ),
});

type Options = z.infer<typeof options>;

/** The globs for a path and all below it. Go's own `/...` is accepted. */
function withAllBelow(pattern: string): string[] {
  const base = pattern.replace(/^\.?\/+|(?<!\/)\/*(?:\.\.\.|\*\*)?$/g, "");
  return base === "" || base === "." ? ["**"] : [base, `${base}/**`];
}

interface Matchers {
  boundariesAt(dir: string): { reason?: string; denies: TextTest }[];
  listsAt(path: string): ImportList[];
}

const MATCHERS = new WeakMap<Options, Matchers>();

function matchersFor(given: Options): Matchers {
  const known = MATCHERS.get(given);
  if (known) return known;
  const boundaries = given.boundaries.map(({ from, deny, reason }, order) => {
    return [{ order, reason, denies: globMatcher(deny.flatMap(withAllBelow)) }, withAllBelow(from)] as const;
  });
  const from = globIndex(boundaries);
  const [files, except] = (["files", "except"] as const).map((key) =>
    globIndex(given.lists.map((list) => [list, list[key]] as const)),
  );
  const matchers: Matchers = {
    boundariesAt: (dir) => from(dir).sort((a, b) => a.order - b.order),
    listsAt(path) {
      const [held, left] = [new Set(files!(path)), new Set(except!(path))];
      return given.lists.filter((list) => held.has(list) && !left.has(list));
    },
  };
  MATCHERS.set(given, matchers);
  return matchers;
}

/** The folder of the repository that an import path names, if it lies in the importer's module. */
function folderOf(path: string, module: GoModule | undefined): string | undefined {
  if (!module || !`${path}/`.startsWith(`${module.path}/`)) return undefined;
  return (module.dir + path.slice(module.path.length)).replace(/^\//, "");
}

const EXAMPLE = `-- options.json --
{ "boundaries": [{ "from": "chart", "deny": ["ledger"] }] }
-- go.mod --
module example.com/shop
-- chart/chart.go --
package chart
`;

export default defineRule<string, Options>({
  id: "import-boundary",
  severity: "design",
  peers: [
    {
      linter: "depguard",
      message: "import '{path}' is not allowed from list '{list}'{reason}",
      settings: ["rules"],
      follow: followDepguard,
    },
  ],
  options,
  docs: {
    summary: "Keep packages that should be independent from importing each other.",
    site: "An import in a folder that one of the option's `boundaries` starts `from`, or in a file of one of the `lists`. Without these options nothing is checked.",
    why: "One import ties two packages together for good: neither can be tested, reused or replaced alone. A small interface on the importing side usually does the same job.",
    bad: `${EXAMPLE}
import "example.com/shop/ledger"

func Plot(book *ledger.Book) {}`,
    good: `${EXAMPLE}
import "iter"

func Plot(values iter.Seq[float64]) {}`,
    source: bestPractices,
    notes: "Only direct imports are judged, those of tests included.",
  },
  skips: (_, { boundaries, lists }) => boundaries.length + lists.length === 0,
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path"));
      if (path) go.fact(spec, path);
    },
  },
  judgeFile(file, judge) {
    if (file.facts.length === 0) return;
    const { boundariesAt, listsAt } = matchersFor(judge.options);
    const boundaries = boundariesAt(file.path.slice(0, Math.max(file.path.lastIndexOf("/"), 0)));
    const lists = listsAt(file.path);
    if (boundaries.length + lists.length === 0) return;
    for (const fact of file.facts) {
      const path = fact.data;
      const names = [path, folderOf(path, file.module)].filter((name) => name !== undefined);
      const crossed = boundaries.find(({ denies }) => names.some(denies));
      const list = lists.find((one) => refusalBy(one, path) !== undefined);
      const reason = list && refusalBy(list, path);
      const remedy = list ? reason || `the list ${list.name} does not allow it` : crossed?.reason;
      const advice = `do not import ${path} here: ${remedy ?? "declare an interface for what is needed, and let the caller supply it"}`;
      judge.expect(
        fact,
        !crossed && !list,
        advice,
        list && { words: { path, list: list.name, reason: reason && `: ${reason}` } },
      );
    }
  },
});

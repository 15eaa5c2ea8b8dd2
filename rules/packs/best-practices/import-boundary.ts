import picomatch from "picomatch";
import * as z from "zod";
import { stringValue } from "../../go/syntax";
import { globMistake } from "../../policy/globs";
import { type GoModule, defineRule } from "../../rule";
import { bestPractices } from "../../sources";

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
});

/** Whether a pattern names a path or one of its parents. Go's own `/...` is accepted. */
function covers(glob: string, path: string): boolean {
  const base = glob.replace(/^\.?\/+|\/*(?:\.\.\.|\*\*)?$/g, "");
  if (base === "" || base === ".") return true;
  if (!/[*?[{]/.test(base)) return `${path}/`.startsWith(`${base}/`);
  return path !== "" && picomatch.isMatch(path, [base, `${base}/**`], { dot: true });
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

export default defineRule<string, z.infer<typeof options>>({
  id: "import-boundary",
  severity: "design",
  peer: { linter: "depguard", checks: [] },
  options,
  docs: {
    summary: "Keep packages that should be independent from importing each other.",
    site: "An import in a folder that one of the option's `boundaries` starts `from`. Without that option there are no sites.",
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
  skips: (_, { boundaries }) => boundaries.length === 0,
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path"));
      if (path) go.fact(spec, path);
    },
  },
  judgeFile(file, judge) {
    const dir = file.path.slice(0, Math.max(file.path.lastIndexOf("/"), 0));
    const boundaries = judge.options.boundaries.filter(({ from }) => covers(from, dir));
    if (boundaries.length === 0) return;
    for (const fact of file.facts) {
      const names = [fact.data, folderOf(fact.data, file.module)].filter((name) => name !== undefined);
      const crossed = boundaries.find(({ deny }) =>
        deny.some((glob) => names.some((name) => covers(glob, name))),
      );
      const remedy =
        crossed?.reason ?? "declare an interface for what is needed, and let the caller supply it";
      judge.expect(fact, !crossed, `do not import ${fact.data} here: ${remedy}`);
    }
  },
});

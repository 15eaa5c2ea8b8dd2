import * as z from "zod";
import type { GoNode } from "../../go/node";
import { isStandard } from "../../go/standard-library";
import { stringValue } from "../../go/syntax";
import { defineRule, type Fact, type GoModule } from "../../rule";
import { effectiveGo } from "../../sources";

interface Import {
  path: string;
  opensGroup: boolean;
  isBlank: boolean;
}

/** The groups, in the order that they belong in. */
const STANDARD = 0;
const OTHER = 1;
const OWN = 2;

interface Placed {
  fact: Fact<Import>;
  rank: number;
  group: number;
}

function rankOf(path: string, module: GoModule | undefined, ownLast: boolean): number | undefined {
  if (isStandard(path, module?.path)) return STANDARD;
  if (module && `${path}/`.startsWith(`${module.path}/`)) return ownLast ? OWN : OTHER;
  // With no dot it could be "C", a standard package newer than this rule, or a folder of a GOPATH.
  return /^[^/]*\./.test(path) ? OTHER : undefined;
}

/** A blank line or a parenthesis parts two imports. A comment does not. */
function isParted(before: GoNode, after: GoNode): boolean {
  const between = after.source.text.slice(before.end, after.start).replace(/\/\/.*|\/\*[^]*?\*\//g, "-");
  return /\n\s*\n|[()]/.test(between);
}

function firstMisplaced(imports: readonly Placed[]): [Placed, string] | undefined {
  // Imports made only for their side effects may follow in a group apart.
  const named = new Set(imports.filter(({ fact }) => !fact.data.isBlank).map(({ group }) => group));
  let highest = STANDARD;
  for (const current of imports) {
    if (current.rank < highest && named.has(current.group)) {
      const place =
        current.rank === STANDARD
          ? "the first group, with the standard library"
          : "a group above the module's own packages";
      return [current, `move "${current.fact.data.path}" up to ${place}`];
    }
    if (named.has(current.group)) highest = current.rank;
  }
  const crowded = imports.find(
    ({ group, rank }, i) => group === imports[i - 1]?.group && rank !== imports[i - 1]?.rank,
  );
  if (!crowded) return undefined;
  const kinds = crowded.rank === OWN ? "the module's own packages" : "the standard library";
  return [crowded, `put a blank line above "${crowded.fact.data.path}", to keep ${kinds} apart`];
}

export default defineRule<Import, { ownLast: boolean }>({
  id: "import-groups",
  severity: "style",
  oneSitePer: "file",
  peer: { linter: "goimports", checks: ["goimports"] },
  docs: {
    summary: "Put standard imports first, in a group of their own.",
    site: "A file with both standard and other imports. The finding points at the first misplaced one.",
    why: "A reader sees at a glance what the file needs from outside Go, and new imports land in a predictable place.",
    bad: `import (
	"example.com/kit/dial"
	"strconv"
)

var limit = strconv.Itoa(dial.Max)`,
    good: `import (
	"strconv"

	"example.com/kit/dial"
)

var limit = strconv.Itoa(dial.Max)`,
    source: effectiveGo,
    notes:
      'goimports splits a mixed group, but never reorders groups; this rule also reports standard imports in a later one. A group of nothing but `_` imports may stand anywhere. `"C"`, and a path with no dot that is neither standard nor the module\'s own, are left aside.',
  },
  options: z.strictObject({
    ownLast: z.boolean().default(false).describe("The module's own packages come last, in a third group."),
  }),
  visit: {
    source_file(_, go) {
      go.all("import_spec").forEach((spec, index, specs) => {
        const previous = specs[index - 1];
        go.fact(spec, {
          path: stringValue(spec.child("path")) ?? "",
          opensGroup: !previous || isParted(previous, spec),
          isBlank: spec.child("name")?.text === "_",
        });
      });
    },
  },
  judgeFile(file, judge) {
    const imports: Placed[] = [];
    let group = 0;
    for (const fact of file.facts) {
      if (fact.data.opensGroup) group++;
      const rank = rankOf(fact.data.path, file.module, judge.options.ownLast);
      if (rank !== undefined) imports.push({ fact, rank, group });
    }
    if (imports.every(({ rank }) => rank === imports[0]?.rank)) return;
    const [misplaced, advice = ""] = firstMisplaced(imports) ?? [];
    judge.expect(misplaced?.fact ?? file, !misplaced, advice);
  },
});

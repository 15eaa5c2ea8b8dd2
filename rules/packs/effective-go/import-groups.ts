import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { isStandard } from "@/rules/go/standard-library";
import type { GoView } from "@/rules/go/view";
import { flag, stringsIn, UNFORMATTED } from "@/rules/peers";
import { textWithout } from "@/rules/policy/settings-schema";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";
import { goimportsGrouping } from "./imports/goimports";
import { type Grouping, type Import, importsOf, type Misplaced, regroupingFix } from "./imports/imports";
import { followGci, needsModule, sectionGrouping, sectionMistake } from "./imports/sections";
import { standardFirst } from "./imports/standard-first";

const options = z.strictObject({
  ownLast: flag("The module's own packages come last, in a third group."),
  goimports: flag("Ask only what goimports does: one declaration, and no two kinds of import in one group."),
  localPrefixes: z
    .array(z.string().min(1))
    .default([])
    .describe("With `goimports`, the starts of the paths that are a kind of their own."),
  sections: z
    .array(textWithout(sectionMistake))
    .max(100)
    .default([])
    .describe(
      "Ask for exactly these groups, in order, as gci does: standard, default, prefix(PATH), blank, dot, alias, localmodule.",
    ),
});

type Options = z.infer<typeof options>;

interface Problem extends Misplaced {
  peer: string;
  grouping: Grouping;
}

/** The definitions that the options ask for, each with the linter that has it. */
function groupingsFor({ ownLast, goimports, localPrefixes, sections }: Options): [string, Grouping][] {
  const groupings: [string, Grouping][] = [];
  if (sections.length > 0) groupings.push(["gci", sectionGrouping(sections)]);
  if (goimports) groupings.push(["goimports", goimportsGrouping(localPrefixes)]);
  return groupings.length > 0 ? groupings : [["own", standardFirst(ownLast)]];
}

/** What each definition finds; undefined if the imports are a site of none. */
function problemsIn(
  imports: readonly Import[],
  modulePath: string | undefined,
  given: Options,
): Problem[] | undefined {
  let problems: Problem[] | undefined;
  for (const [peer, grouping] of groupingsFor(given)) {
    const misplaced = grouping.firstMisplaced(imports, modulePath);
    if (misplaced === undefined) continue;
    problems ??= [];
    if (misplaced) problems.push({ index: misplaced.index, advice: misplaced.advice, peer, grouping });
  }
  return problems;
}

function hasDirective(spec: GoNode, go: GoView): boolean {
  return go.comments.some(
    ({ text, row }) => (row === spec.row || row === spec.row - 1) && /nolint|idiometer:/.test(text),
  );
}

/** The imports without one, whose gap passes to the next. */
function without<T extends Import>(imports: readonly T[], index: number): T[] {
  const { gap, opensDeclaration } = imports[index]!;
  const rest = imports.toSpliced(index, 1);
  const next = rest[index];
  if (next?.gap === "none")
    rest[index] = { ...next, gap, opensDeclaration: opensDeclaration || next.opensDeclaration };
  return rest;
}

export default defineRule<Import & { hasDirective: boolean }, Options>({
  id: "import-groups",
  severity: "style",
  oneSitePer: "file",
  peers: [
    {
      linter: "goimports",
      message: UNFORMATTED,
      when: (words) => "goimports" in words,
      settings: ["local-prefixes"],
      follow: (settings) => ({
        goimports: true,
        localPrefixes: stringsIn(settings["local-prefixes"])
          .flatMap((list) => list.split(","))
          .filter(Boolean),
      }),
    },
    {
      linter: "gci",
      message: UNFORMATTED,
      when: (words) => "gci" in words,
      settings: ["sections", "custom-order", "no-lex-order"],
      follow: followGci,
    },
  ],
  options,
  fixable: true,
  docs: {
    summary: "Put standard imports first, in a group of their own.",
    site: "A file with both standard and other imports. The finding points at the first misplaced one, and at the next if that is suppressed.",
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
      "goimports splits a mixed group, but never reorders groups; this rule also reports standard imports in a later one. A group of nothing but `_` imports may stand anywhere. `\"C\"`, and a path with no dot that is neither standard nor the module's own, are left aside. There is no fix where the order depends on the module's name, as with `ownLast`.",
  },
  visit: {
    source_file(_, go) {
      const specs = go.all("import_spec");
      if (specs.length === 0) return;
      const imports = importsOf(specs);
      // A visitor cannot know the module, but a path with no dot that is not standard is likely its own.
      const own = imports.find(({ path }) => path !== "C" && !/^[^/]*\./.test(path) && !isStandard(path));
      const [problem] = problemsIn(imports, own?.path.split("/")[0], go.options) ?? [];
      specs.forEach((spec, index) => {
        go.fact(
          spec,
          { ...imports[index]!, hasDirective: hasDirective(spec, go) },
          index === problem?.index ? () => regroupingFix(spec, problem.grouping, go) : undefined,
        );
      });
    },
  },
  judgeFile(file, judge) {
    let imports = file.facts.map((fact) => ({ ...fact.data, fact }));
    const modulePath = file.module?.path;
    let problems = problemsIn(imports, modulePath, judge.options);
    if (!problems) return;
    if (!problems[0]) return judge.expect(file, true, "");
    // The fix is made without knowing the module.
    const noFix =
      judge.options.ownLast ||
      needsModule(judge.options.sections) ||
      imports.some(({ path }) => isStandard(path) !== isStandard(path, modulePath));
    while (problems?.[0]) {
      const { index, advice } = problems[0];
      const words = Object.fromEntries(problems.map(({ peer }) => [peer, "misplaced"]));
      judge.expect(imports[index]!.fact, false, advice, { words, noFix });
      // A suppression of this import must not hide the next misplaced one.
      if (!imports[index]!.hasDirective) return;
      imports = without(imports, index);
      problems = problemsIn(imports, modulePath, judge.options);
    }
  },
});

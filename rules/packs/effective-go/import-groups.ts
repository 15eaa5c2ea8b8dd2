import * as z from "zod";
import { isStandard } from "@/rules/go/standard-library";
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

interface Fault extends Misplaced {
  peer: string;
  grouping: Grouping;
}

/** The definitions that the options ask for, by the peer that shares each. */
function groupingsFor({ ownLast, goimports, localPrefixes, sections }: Options): [string, Grouping][] {
  const groupings: [string, Grouping][] = [];
  if (sections.length > 0) groupings.push(["gci", sectionGrouping(sections)]);
  if (goimports) groupings.push(["goimports", goimportsGrouping(localPrefixes)]);
  return groupings.length > 0 ? groupings : [["own", standardFirst(ownLast)]];
}

/** What each definition finds; undefined if the imports are a site of none. */
function faultsIn(
  imports: readonly Import[],
  modulePath: string | undefined,
  given: Options,
): Fault[] | undefined {
  let faults: Fault[] | undefined;
  for (const [peer, grouping] of groupingsFor(given)) {
    const misplaced = grouping.firstMisplaced(imports, modulePath);
    if (misplaced === undefined) continue;
    faults ??= [];
    if (misplaced) faults.push({ index: misplaced.index, advice: misplaced.advice, peer, grouping });
  }
  return faults;
}

export default defineRule<Import, Options>({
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
      "goimports splits a mixed group, but never reorders groups; this rule also reports standard imports in a later one. A group of nothing but `_` imports may stand anywhere. `\"C\"`, and a path with no dot that is neither standard nor the module's own, are left aside. There is no fix where the order depends on the module's name, as with `ownLast`.",
  },
  visit: {
    source_file(_, go) {
      const specs = go.all("import_spec");
      if (specs.length === 0) return;
      const imports = importsOf(specs);
      // A visitor cannot know the module, but a path with no dot that is not standard is likely its own.
      const own = imports.find(({ path }) => path !== "C" && !/^[^/]*\./.test(path) && !isStandard(path));
      const [fault] = faultsIn(imports, own?.path.split("/")[0], go.options) ?? [];
      specs.forEach((spec, index) => {
        go.fact(
          spec,
          imports[index]!,
          index === fault?.index ? () => regroupingFix(spec, fault.grouping, go) : undefined,
        );
      });
    },
  },
  judgeFile(file, judge) {
    const imports = file.facts.map(({ data }) => data);
    const modulePath = file.module?.path;
    const faults = faultsIn(imports, modulePath, judge.options);
    if (!faults) return;
    if (!faults[0]) return judge.expect(file, true, "");
    // The fix is made without knowing the module.
    const noFix =
      judge.options.ownLast ||
      needsModule(judge.options.sections) ||
      imports.some(({ path }) => isStandard(path) !== isStandard(path, modulePath));
    const words = Object.fromEntries(faults.map(({ peer }) => [peer, "misplaced"]));
    judge.expect(file.facts[faults[0].index]!, false, faults[0].advice, { words, noFix });
  },
});

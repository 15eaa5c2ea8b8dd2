import { RE2JS } from "re2js";
import { parseGlob } from "@/lib/globs";
import { sumOf } from "@/lib/lists";
import { regExpMistake } from "@/lib/patterns";
import { regExpSize } from "@/lib/regexp-size";
import { stringsIn } from "@/rules/peers";
import type { Complain } from "@/rules/policy/problems";
import { switchOf } from "@/rules/policy/switches";
import { reviveRulesIn } from "./checks";
import type { Exclusion } from "./filter";
import { type Standard, TEST_FILES } from "./standard";

const MOST_EXCLUSIONS = 1000;
const LARGEST_IN_ALL = 50_000;
const REVIVE_FILTERS = new Map([
  ["TEST", String.raw`~_test\.go`],
  ["*", "~"],
]);

/** A revive rule's own `exclude` holds `TEST`, `~` and a regular expression, or a glob. */
export function reviveExclusions(standard: Standard, complain: Complain): Exclusion[] {
  return reviveRulesIn(standard.settings.get("revive") ?? {}).flatMap(({ name, exclude }, index) =>
    stringsIn(exclude).flatMap((written) => {
      const filter = REVIVE_FILTERS.get(written.trim()) ?? written.trim();
      // revive matches a glob against the whole path on disk, of which the repository is the end.
      const path = filter.startsWith("~")
        ? filter.slice(1)
        : `(?:^|/)${parseGlob(filter.slice(0, 1000)).source}$`;
      const mistake = regExpMistake(path);
      if (mistake) complain([...standard.settingsAt("revive"), "rules", index, "exclude"], mistake);
      return mistake || filter === ""
        ? []
        : { linters: ["revive"], text: `^${RE2JS.quote(String(name))}: `, path };
    }),
  );
}

const SKIPS_TESTS = new Map([
  ["asasalint", "ignore-test"],
  ["cyclop", "skip-tests"],
  ["goconst", "ignore-tests"],
  ["gosmopolitan", "ignore-tests"],
]);

/** A few linters have a setting that skips tests. This takes it out of the settings, as the exclusion that it is. */
export function takeTestExclusions({ settings }: Standard): Exclusion[] {
  return [...SKIPS_TESTS].flatMap(([linter, key]) => {
    const { [key]: skips, ...rest } = settings.get(linter) ?? {};
    if (skips !== undefined) settings.set(linter, rest);
    return switchOf(skips) ? { linters: [linter], path: TEST_FILES } : [];
  });
}

export function checkSize(exclusions: readonly Exclusion[], complain: Complain): void {
  if (exclusions.length > MOST_EXCLUSIONS) return complain([], "A config may have at most 1,000 exclusions.");
  const sources = exclusions.flatMap((exclusion) => Object.values({ ...exclusion, linters: [] }).flat());
  if (sumOf(sources, regExpSize) > LARGEST_IN_ALL) {
    complain(
      [],
      "With their repetitions written out, the exclusions may have at most 50,000 characters in all.",
    );
  }
}

import { RE2JS } from "re2js";
import { parseGlob } from "../../../lib/globs";
import { regExpMistake, regExpSteps } from "../../../lib/patterns";
import { stringsIn } from "../../peers";
import type { Complain } from "../problems";
import { reviveRulesIn } from "./checks";
import type { Exclusion } from "./filter";
import type { Standard } from "./standard";

const MOST_EXCLUSIONS = 1000;
const MOST_STEPS = 50_000;

/** A revive rule's own `exclude` holds `TEST`, `~` and a regular expression, or a glob. */
export function reviveExclusions(standard: Standard, complain: Complain): Exclusion[] {
  return reviveRulesIn(standard.settings.get("revive") ?? {}).flatMap(({ name, exclude }, index) =>
    stringsIn(exclude).flatMap((written) => {
      const filter = { TEST: String.raw`~_test\.go`, "*": "~" }[written.trim()] ?? written.trim();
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

export function checkSize(exclusions: readonly Exclusion[], complain: Complain): void {
  if (exclusions.length > MOST_EXCLUSIONS) return complain([], "A config may have at most 1,000 exclusions.");
  let steps = 0;
  for (const source of exclusions.flatMap((exclusion) => Object.values(exclusion) as unknown[])) {
    if (typeof source === "string") steps += regExpSteps(source);
    if (steps > MOST_STEPS)
      return complain([], "Written out, a config's exclusions may have at most 50,000 steps in all.");
  }
}

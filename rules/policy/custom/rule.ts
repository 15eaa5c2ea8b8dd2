import type { Place } from "@/rules/go/node";
import type { Rule } from "@/rules/rule";
import { matcherOf, type Pattern, type Site } from "./matchers";
import { fixerOf } from "./pattern/replace";
import type { Replacement } from "./pattern/template";

/** All of a custom rule that its results depend on. */
export interface CustomOptions {
  advice: string;
  avoid: Pattern;
  prefer?: Pattern;
  replace?: Replacement;
  go?: string;
}

const byPlace = (a: Place, b: Place): number => a.row - b.row || a.column - b.column;

export function customRule(id: string, { advice, avoid, prefer, replace, go }: CustomOptions): Rule {
  const avoided = matcherOf(id, avoid);
  const preferred = prefer && matcherOf(id, prefer);
  const fixer = replace && fixerOf(replace, avoid);
  return {
    id,
    severity: "style",
    peers: [],
    docs: { summary: advice, site: "", why: "", bad: "", good: "", source: "" },
    countOnly: !prefer,
    fixable: replace !== undefined,
    go,
    visit: {
      source_file(_, view) {
        const sites: (Site & { complies: boolean })[] = [
          ...avoided(view).map((site) => ({ ...site, complies: false })),
          ...(preferred?.(view) ?? []).map((site) => ({ ...site, complies: true })),
        ].sort((a, b) => byPlace(a.place, b.place));
        // One place is one site, however often it matches; the sort is stable, so `avoid` wins.
        let hasFinding = false;
        const seen = new Set<object | undefined>();
        sites.forEach(({ place, match, complies }, index) => {
          const previous = sites[index - 1];
          const isRepeat = previous && byPlace(previous.place, place) === 0;
          // Both calls of `a.F().F()` start at `a`.
          if (isRepeat && (seen.has(match?.nodes[0]) || (complies && hasFinding))) return;
          if (!isRepeat) hasFinding = !complies;
          seen.add(match?.nodes[0]);
          view.expect(place, complies, advice, { fix: () => match && fixer?.(match, view) });
        });
      },
    },
  };
}

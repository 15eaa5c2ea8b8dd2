import type { Rule } from "../../rule";
import { matcherOf, type Pattern } from "./matchers";

/** All of a custom rule that its results depend on. */
export interface CustomOptions {
  advice: string;
  avoid: Pattern;
  prefer?: Pattern;
}

export function customRule(id: string, { advice, avoid, prefer }: CustomOptions): Rule {
  const avoided = matcherOf(id, avoid);
  const preferred = prefer && matcherOf(id, prefer);
  return {
    id,
    severity: "style",
    peers: [],
    docs: { summary: advice, site: "", why: "", bad: "", good: "", source: "" },
    countOnly: !prefer,
    visit: {
      source_file(_, go) {
        const sites = [
          ...avoided(go).map((place) => ({ place, complies: false })),
          ...(preferred?.(go) ?? []).map((place) => ({ place, complies: true })),
        ].sort((a, b) => a.place.row - b.place.row || a.place.column - b.place.column);
        // One place is one site, however often it matches; the sort is stable, so `avoid` wins.
        sites.forEach(({ place, complies }, index) => {
          const previous = sites[index - 1]?.place;
          if (previous?.row !== place.row || previous.column !== place.column) {
            go.expect(place, complies, advice);
          }
        });
      },
    },
  };
}

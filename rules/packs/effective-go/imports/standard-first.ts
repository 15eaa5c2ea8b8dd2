import { isStandard } from "../../../go/standard-library";
import { type Grouping, type Import, runsOf } from "./imports";

/** The groups, in the order that they belong in. */
const STANDARD = 0;
const OTHER = 1;
const OWN = 2;

function rankOf(path: string, modulePath: string | undefined, ownLast: boolean): number | undefined {
  if (isStandard(path, modulePath)) return STANDARD;
  if (modulePath && `${path}/`.startsWith(`${modulePath}/`)) return ownLast ? OWN : OTHER;
  // With no dot it could be "C", a standard package newer than this rule, or a folder of a GOPATH.
  return /^[^/]*\./.test(path) ? OTHER : undefined;
}

/** Imports made only for their side effects may follow in a group apart. */
function isNamed(group: readonly Import[]): boolean {
  return group.some(({ name }) => name !== "_");
}

/** The rule's own definition. */
export function standardFirst(ownLast: boolean): Grouping {
  return {
    firstMisplaced(imports, modulePath) {
      const ranked = imports.map((one, index) => ({
        ...one,
        index,
        rank: rankOf(one.path, modulePath, ownLast),
      }));
      const groups = runsOf(ranked).map((group) => group.filter(({ rank }) => rank !== undefined));
      if (new Set(groups.flat().map(({ rank }) => rank)).size < 2) return undefined;
      let highest = STANDARD;
      for (const { path, index, rank = STANDARD } of groups.filter(isNamed).flat()) {
        const place =
          rank === STANDARD
            ? "the first group, with the standard library"
            : "a group above the module's own packages";
        if (rank < highest) return { index, advice: `move "${path}" up to ${place}` };
        highest = rank;
      }
      const [crowded] = groups.flatMap((group) => group.filter(({ rank }) => rank !== group[0]?.rank));
      if (!crowded) return null;
      const kinds = crowded.rank === OWN ? "the module's own packages" : "the standard library";
      return {
        index: crowded.index,
        advice: `put a blank line above "${crowded.path}", to keep ${kinds} apart`,
      };
    },
    regroup(imports) {
      const groups = runsOf(imports);
      const standard = imports.filter(({ path }) => isStandard(path));
      const others = groups.map((group) => group.filter((one) => !standard.includes(one)));
      return [standard, ...others].filter((group) => group.length > 0);
    },
  };
}

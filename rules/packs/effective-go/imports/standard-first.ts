import { isStandard } from "@/rules/go/standard-library";
import { type Grouping, type Import, runsOf } from "./imports";

/** The groups, in the order that they belong in. */
const STANDARD = 0;
const OTHER = 1;
const OWN = 2;

function rankOf(path: string, modulePath: string | undefined, ownLast: boolean): number | undefined {
  if (isStandard(path, modulePath)) return STANDARD;
  if (modulePath && path.startsWith(modulePath) && (path[modulePath.length] ?? "/") === "/")
    return ownLast ? OWN : OTHER;
  // With no dot it could be "C", a standard package newer than this rule, or a folder of a GOPATH.
  return /^[^/]*\./.test(path) ? OTHER : undefined;
}

interface Ranked extends Pick<Import, "path" | "name"> {
  index: number;
  rank: number;
}

/** The imports that have a rank, in their groups. No group is empty. */
function rankedGroups(
  imports: readonly Import[],
  modulePath: string | undefined,
  ownLast: boolean,
): Ranked[][] {
  const groups: Ranked[][] = [[]];
  imports.forEach(({ path, name, gap }, index) => {
    if (gap === "blank line") groups.push([]);
    const rank = rankOf(path, modulePath, ownLast);
    if (rank !== undefined) groups.at(-1)!.push({ path, name, index, rank });
  });
  return groups.filter((group) => group.length > 0);
}

/** Imports made only for their side effects may follow in a group apart. */
function isNamed(group: readonly Ranked[]): boolean {
  return group.some(({ name }) => name !== "_");
}

/** The rule's own definition. */
export function standardFirst(ownLast: boolean): Grouping {
  return {
    firstMisplaced(imports, modulePath) {
      const groups = rankedGroups(imports, modulePath, ownLast);
      const someRank = groups[0]?.[0]?.rank;
      if (groups.every((group) => group.every(({ rank }) => rank === someRank))) return undefined;
      let highest = STANDARD;
      let crowded: Ranked | undefined;
      for (const group of groups) {
        crowded ??= group.find(({ rank }) => rank !== group[0]!.rank);
        if (!isNamed(group)) continue;
        for (const { path, index, rank } of group) {
          const place =
            rank === STANDARD
              ? "the first group, with the standard library"
              : "a group above the module's own packages";
          if (rank < highest) return { index, advice: `move "${path}" up to ${place}` };
          highest = rank;
        }
      }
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

import { byRank, type Grouping, type Import, inGofmtOrder, runsOf } from "./imports";

/** goimports joins declarations, and splits each run of lines by kind. It moves nothing between runs. */
export function goimportsGrouping(localPrefixes: readonly string[]): Grouping {
  const rankOf = ({ path }: Import): number => {
    if (localPrefixes.some((prefix) => path.startsWith(prefix) || `${path}/` === prefix)) return 3;
    if (path.startsWith("appengine")) return 2;
    return Number(/^[^/]*\./.test(path));
  };
  const inOrder = (a: Import, b: Import): number => rankOf(a) - rankOf(b) || inGofmtOrder(a, b);
  return {
    firstMisplaced(all) {
      const imports = all.filter(({ path }) => path !== "C");
      if (imports.length < 2) return undefined;
      const second = imports.slice(1).find((one) => one.opensDeclaration);
      if (second && imports[0] === all[0])
        return { index: all.indexOf(second), advice: "join the import declarations into one" };
      const mixed = runsOf(imports, true).find((run) => new Set(run.map(rankOf)).size > 1);
      if (!mixed) return null;
      // golangci-lint points at the first line that changes, or at the one above a new blank line.
      const sorted = mixed.toSorted(inOrder);
      const first = mixed.find(
        (one, at) => one !== sorted[at] || rankOf(one) !== rankOf(sorted[at + 1] ?? one),
      )!;
      return {
        index: all.indexOf(first),
        advice: "part standard, third-party and local imports by blank lines, in that order",
      };
    },
    regroup: (imports) => runsOf(imports).flatMap((group) => byRank(group, rankOf)),
  };
}

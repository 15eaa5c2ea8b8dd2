/** Says what each version of a config changed. */
import type { ConfigChange } from "@/lib/config-changes";
import type { StoredChange } from "@/prisma/store/configs/formats";
import { once } from "@/checker/engine/lifecycle/pairing";
import type { MainlineCommit } from "@/checker/git/history";
import type { Version } from "./versions";

export interface ConfigEntry {
  seq: number;
  sha: string;
  file: string;
  changes: StoredChange[];
  error: string | null;
  /** Whether this file decides which findings the repository has. */
  isMeasuring: boolean;
}

const concernSame = (a: ConfigChange, b: ConfigChange): boolean =>
  a.linters.length + b.linters.length === 0 || a.linters.some((linter) => b.linters.includes(linter));

/** One entry for each version but the first, which is the state of having no file. */
export function describeVersions<Meaning>(
  versions: readonly Version<Meaning>[],
  compare: (before: Meaning, after: Meaning) => ConfigChange[],
  mainline: readonly MainlineCommit[],
  isMeasuring: boolean,
): ConfigEntry[] {
  const lostSince = once((index: number) =>
    compare(versions[index]!.meaning, versions.at(-1)!.meaning).filter(({ weakens }) => weakens),
  );
  /** Goes back over the versions that enforced what a change dropped, if the newest still lacks that. */
  function findEnforcedSince(change: ConfigChange, index: number): number | undefined {
    let first = index;
    while (first > 0 && lostSince(first - 1).some((lost) => concernSame(lost, change))) first--;
    return first === index ? undefined : (mainline[versions[first]!.seq]?.committedTime ?? 0);
  }
  return versions.flatMap(({ seq, file, meaning, error }, index) => {
    if (index === 0) return [];
    const differences = error === null ? compare(versions[index - 1]!.meaning, meaning) : [];
    const changes = differences.map((change): StoredChange => {
      // Before its first commit a repository had no standard to weaken.
      const weakens = change.weakens && seq > 0;
      const enforcedSince = weakens && isMeasuring ? findEnforcedSince(change, index) : undefined;
      return { text: change.text, weakens, linters: change.linters, enforcedSince };
    });
    return { seq, sha: mainline[seq]!.sha, file, changes, error, isMeasuring };
  });
}

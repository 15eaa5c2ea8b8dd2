import type { MainlineCommit } from "./history";
import { readGit } from "./run";

export interface PlacedTag {
  name: string;
  sha: string | null;
  /** The first mainline commit that contains it. */
  seq: number;
}

const MAX_TAGS = 20_000;
const MAX_NAME_LENGTH = 250;

/** The newest tags that the mainline contains, oldest first. Tags in `known` need no search of side branches. */
export async function placeTags(
  gitDir: string,
  mainline: readonly MainlineCommit[],
  known: readonly PlacedTag[],
): Promise<PlacedTag[]> {
  const listing = await readGit(gitDir, [
    "for-each-ref",
    "--format=%(refname:strip=2) %(objectname) %(*objectname)",
    `--merged=${mainline.at(-1)!.sha}`,
    "refs/tags",
  ]);
  const tags = new Map(
    listing.split("\n").flatMap((line): [string, string][] => {
      const [name = "", object = "", peeled] = line.split(" ");
      return name && name.length <= MAX_NAME_LENGTH ? [[name, peeled || object]] : [];
    }),
  );
  const seqs = new Map(mainline.map(({ sha }, seq) => [sha, seq]));
  const knownSeqs = new Map(known.map(({ sha, seq }) => [sha, seq]));
  if ([...tags.values()].some((sha) => !seqs.has(sha) && !knownSeqs.has(sha)))
    await addMergedCommits(gitDir, mainline, seqs);
  const placed = [...tags].flatMap(([name, sha]) => {
    const seq = seqs.get(sha) ?? knownSeqs.get(sha);
    return seq === undefined ? [] : { name, sha, seq };
  });
  return placed.sort((a, b) => a.seq - b.seq).slice(-MAX_TAGS);
}

/** Gives every side-branch commit the number of the merge that brought it in. */
async function addMergedCommits(
  gitDir: string,
  mainline: readonly MainlineCommit[],
  seqs: Map<string, number>,
): Promise<void> {
  const graph = await readGit(gitDir, ["rev-list", "--parents", mainline.at(-1)!.sha, "--"]);
  const parents = new Map(
    graph
      .split("\n")
      .map((line) => line.split(" "))
      .map(([sha, ...rest]) => [sha, rest]),
  );
  mainline.forEach(({ sha }, seq) => {
    const unvisited = [...(parents.get(sha) ?? [])];
    for (let next = unvisited.pop(); next; next = unvisited.pop()) {
      if (seqs.has(next)) continue;
      seqs.set(next, seq);
      unvisited.push(...(parents.get(next) ?? []));
    }
  });
}

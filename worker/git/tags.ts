import type { MainlineCommit } from "./history";
import { readGit } from "./run";

/** Each tag's first mainline commit that contains it. `known` spares the search for tags off the mainline. */
export async function placeTags(
  gitDir: string,
  mainline: readonly MainlineCommit[],
  known: ReadonlyMap<string, number>,
): Promise<Map<string, number>> {
  const listing = await readGit(gitDir, [
    "for-each-ref",
    "--format=%(refname:strip=2) %(objectname) %(*objectname)",
    `--merged=${mainline.at(-1)!.sha}`,
    "refs/tags",
  ]);
  const tags = listing
    .split("\n")
    .filter(Boolean)
    .map((line) => {
      const [name = "", object = "", peeled] = line.split(" ");
      return { name, sha: peeled || object };
    });
  const seqs = new Map(mainline.map(({ sha }, seq) => [sha, seq]));
  if (tags.some(({ name, sha }) => !seqs.has(sha) && !known.has(name)))
    await addMergedCommits(gitDir, mainline, seqs);
  return new Map(
    tags.flatMap(({ name, sha }): [string, number][] => {
      const seq = seqs.get(sha) ?? known.get(name);
      return seq === undefined ? [] : [[name, seq]];
    }),
  );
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

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** A sample goes to the phase of the innermost of these functions on its stack. */
const PHASES: [phase: string, functions: RegExp][] = [
  ["reading shapes, building trees", /^(readChunk|_?ChunkView)$/],
  ["tree-sitter", /^withTree$/],
  ["looking up formatted passages", /^(formattingOf)$/],
  ["gofmt", /^gofmtChunk$/],
  ["rules on declarations", /^(visitWith|_?ChunkWalk|addSafeFixes)$/],
  ["cutting and hashing files", /^(analyse|analyseChunk)$/],
  ["judging files and packages", /^(judgePackages|judgeProject|report|replace)$/],
  ["following findings", /^record$/],
  ["the database", /^(appendRows|takeRows|compress|executeRaw|executeIO|performIO|write)$/],
  ["garbage collection", /^\(garbage collector\)$/],
];

/** Each phase's share of the busy samples in a folder of V8 profiles, largest first. */
export function phaseShares(folder: string) {
  const counts = new Map<string, number>();
  let total = 0;
  for (const name of readdirSync(folder)) {
    const { nodes, samples } = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const label = (node, outer: string) => {
      const { functionName } = node.callFrame;
      node.phase =
        functionName === "(idle)"
          ? undefined
          : (PHASES.find(([, names]) => names.test(functionName))?.[0] ?? outer);
      for (const child of node.children ?? []) label(byId.get(child), node.phase);
    };
    label(nodes[0], "start-up and the rest");
    for (const { phase } of samples.map((id) => byId.get(id))) {
      if (!phase) continue;
      counts.set(phase, (counts.get(phase) ?? 0) + 1);
      total++;
    }
  }
  return [...counts]
    .map(([phase, count]) => ({ phase, share: count / total }))
    .sort((a, b) => b.share - a.share);
}

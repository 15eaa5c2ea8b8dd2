/** What a user would do without Idiometer, and the floor that git sets. */
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { git, measure } from "./measure";

const RULES = [
  "var-naming",
  "exported",
  "package-comments",
  "indent-error-flow",
  "dot-imports",
  "receiver-naming",
  "error-strings",
  "superfluous-else",
];
export const FULL_SAMPLES = 24;
// Changed packages differ far more from commit to commit than whole trees do.
export const CHANGED_SAMPLES = 96;

const isInScope = (path: string) =>
  path.endsWith(".go") && !/(^|\/)((vendor|testdata|Godeps)\/|[._])/.test(path);

export function reviveCommand(scratch: string) {
  const config = join(scratch, "revive.toml");
  writeFileSync(config, RULES.map((rule) => `[rule.${rule}]\n`).join(""));
  return ["revive", "-config", config];
}

/** CPU seconds for each loop over the whole mainline, from evenly spaced commits. */
export async function reviveLoops(work: string, mainline: string[], revive: string[]) {
  const checkOut = (sha: string) => measure(["git", "checkout", "--quiet", "--force", sha], { cwd: work });
  // Both loops are spared vendored code, as Idiometer is.
  const lint = async (listing: string) => {
    const files = listing.split("\0").filter((path) => isInScope(path) && existsSync(join(work, path)));
    const packages = [...new Set(files.map((path) => `./${dirname(path)}`))];
    return packages.length > 0 ? (await measure([...revive, ...packages], { cwd: work })).cpu : 0;
  };
  const samples = Math.min(CHANGED_SAMPLES, mainline.length - 1);
  const full: number[] = [];
  const changed: number[] = [];
  for (let sample = 0; sample < samples; sample++) {
    const seq = 1 + Math.floor(((sample + 0.5) * (mainline.length - 1)) / samples);
    // A loop moves one commit at a time, so only that step is counted.
    await checkOut(mainline[seq - 1]);
    const step = (await checkOut(mainline[seq])).cpu;
    changed.push(
      step +
        (await lint(git(work, "diff-tree", "-r", "-z", "--name-only", mainline[seq - 1], mainline[seq]))),
    );
    if (sample % (CHANGED_SAMPLES / FULL_SAMPLES) === 1) {
      full.push(step + (await lint(git(work, "ls-tree", "-r", "-z", "--name-only", mainline[seq]))));
    }
  }
  const total = (costs: number[]) =>
    (costs.reduce((sum, cost) => sum + cost, 0) / costs.length) * mainline.length;
  return { full: total(full), changed: total(changed) };
}

/** CPU seconds for git to read each distinct Go blob once. */
export async function gitFloor(gitDir: string, tip: string) {
  const log = git(
    gitDir,
    "log",
    "--first-parent",
    "-m",
    "--raw",
    "--no-renames",
    "--no-abbrev",
    "--format=",
    tip,
  );
  const changes = log.split("\n").filter((line) => isInScope(line.split("\t")[1] ?? ""));
  const blobs = new Set(changes.map((line) => line.split(" ")[3]).reverse());
  return (await measure(["git", "cat-file", "--batch"], { cwd: gitDir, input: [...blobs, ""].join("\n") }))
    .cpu;
}

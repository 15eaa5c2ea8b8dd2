import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PACKS } from "@/rules/catalogue";
import { frenyardPack } from "@/rules/packs/frenyard";
import { findProgram } from "@/test/support/programs";
import { CHANGED_SAMPLES, FULL_SAMPLES, gitFloor, reviveCommand, reviveLoops } from "./baselines";
import { benchChanges } from "./changes";
import { CLI, type Cost, coldSync, git, idiometer, measure, median, print, seconds } from "./measure";
import { phaseShares } from "./profile";

// The newest commits are kept from the cold sync, and then arrive one at a time.
const HELD_BACK = 10;
const TIMED_SYNCS = 3;

async function benchUpdates(data: string, advance: (() => unknown)[], env: { IDIOMETER_POLICY: string }) {
  const single: number[] = [];
  for (const arrive of advance) {
    arrive();
    single.push((await idiometer(data, ["sync"], { env })).wall);
  }
  print(
    "one new commit, in a new process",
    `${seconds(median(single))} median, ${seconds(Math.max(...single))} worst of ${single.length}`,
  );
  print("nothing new", seconds((await idiometer(data, ["sync"], { env })).wall));
  const lighter = `${data}-lighter.yaml`;
  writeFileSync(
    lighter,
    `${readFileSync(env.IDIOMETER_POLICY)}rules: { gofmt: off, mixed-caps: { weight: 2 } }`,
  );
  const { wall } = await idiometer(data, ["sync"], { env: { IDIOMETER_POLICY: lighter } });
  print("a rule off and a new weight", seconds(wall));
}

async function benchStaged(work: string, whole: Cost) {
  const files = git(work, "ls-files", "*.go", ":!:*vendor/*", ":!:*testdata/*").split("\n");
  const file = files[files.length >> 1];
  appendFileSync(join(work, file), "\nfunc benchStaged() {}\n");
  git(work, "add", file);
  const { cpu } = await measure([process.execPath, CLI, "check", "--staged"], { cwd: work });
  git(work, "restore", "--staged", "--worktree", "--", file);
  print(
    "check --staged of one file",
    `${seconds(cpu)} CPU, ${((100 * cpu) / whole.cpu).toFixed(0)}% of a whole check's`,
  );
}

async function benchCheck(work: string, revive: string[], scratch: string) {
  const ours = await measure([process.execPath, CLI, "check", "."], { cwd: work });
  const beside = (name: string, { cpu, wall }: Cost, note = "") =>
    print(
      name,
      `${seconds(cpu)} CPU, ${seconds(wall)} wall; check takes ${(ours.cpu / cpu).toFixed(ours.cpu < cpu ? 2 : 1)}× its CPU${note}`,
    );
  print("check of the tip", `${seconds(ours.cpu)} CPU, ${seconds(ours.wall)} wall`);
  await benchStaged(work, ours);
  beside("revive of the tip", await measure([...revive, "./..."], { cwd: work }));
  if (!findProgram(["golangci-lint"])) return print("golangci-lint of the tip", "not on PATH");
  // It type-checks, so it needs the modules in Go's cache. Downloading them is no part of a benchmark.
  const env = { GOPROXY: "off", GOTOOLCHAIN: "local", GOLANGCI_LINT_CACHE: join(scratch, "lint-cache") };
  const hasModules = (await measure(["go", "list", "-deps", "./..."], { cwd: work, env })).status === 0;
  const cost = await measure(["golangci-lint", "run", "--no-config", "./..."], { cwd: work, env });
  beside(
    "golangci-lint of the tip",
    cost,
    hasModules ? "" : " (modules not downloaded, so it stopped early)",
  );
}

/** Every pack but the house style, which is one project's own. */
const GENERAL_PACKS = PACKS.map(({ name }) => name).filter((name) => name !== frenyardPack.name);

export async function benchRepository(source: string, scratch: string, { allPacks, changesOnly }) {
  const policy = allPacks ? `packs: [${GENERAL_PACKS.join(", ")}]\n` : "";
  const env = { IDIOMETER_POLICY: join(scratch, "policy.yaml") };
  writeFileSync(env.IDIOMETER_POLICY, policy);
  const [remote, work, data] = ["remote.git", "work", "data"].map((name) => join(scratch, name));
  git(
    scratch,
    "clone",
    "--quiet",
    "--bare",
    "--single-branch",
    "--",
    existsSync(source) ? resolve(source) : source,
    remote,
  );
  const all = git(remote, "rev-list", "--first-parent", "--reverse", "HEAD").split("\n");
  if (all.length < 3 * HELD_BACK) throw new Error(`${source} has too few commits to measure.`);
  const mainline = all.slice(0, -HELD_BACK);
  const moveTo = (sha: string) => git(remote, "update-ref", "HEAD", sha);
  moveTo(mainline.at(-1));
  console.log(`\n${source}: ${mainline.length} commits, then ${HELD_BACK} more`);

  if (changesOnly) {
    const { cpu } = await coldSync(data, remote, { env });
    print("cold sync", `${seconds(cpu)} CPU`);
    return benchChanges({ data, remote, policy, coldCpu: cpu });
  }

  // Sampling memory takes CPU from the sync, so that is a run of its own.
  const { peakMegabytes } = await coldSync(data, remote, { env, watchMemory: true });
  const timed: Cost[] = [];
  for (let run = 0; run < TIMED_SYNCS; run++)
    timed.push(await coldSync(join(scratch, `timed-${run}`), remote, { env }));
  timed.sort((a, b) => a.cpu - b.cpu);
  const cold = timed[TIMED_SYNCS >> 1];
  print(
    `cold sync, the median of ${TIMED_SYNCS}`,
    `${seconds(cold.cpu)} CPU, ${seconds(cold.wall)} wall, ${(cold.cpu / cold.wall).toFixed(1)} cores busy`,
  );
  print("  the least and the most CPU", `${seconds(timed[0].cpu)}, ${seconds(timed.at(-1).cpu)}`);
  print("peak memory, git included", `${peakMegabytes.toFixed(0)} MB`);
  print("database", `${(statSync(join(data, "idiometer.db")).size / 2 ** 20).toFixed(1)} MB`);

  git(scratch, "clone", "--quiet", "--shared", "--no-checkout", remote, work);
  const revive = reviveCommand(scratch);
  const loops = await reviveLoops(work, mainline, revive);
  const against = (cpu: number) => `${seconds(cpu)} CPU, ${(cpu / cold.cpu).toFixed(1)}× the sync's`;
  print(`revive loop (from ${FULL_SAMPLES} commits)`, against(loops.full));
  print(`changed packages only (from ${CHANGED_SAMPLES} commits)`, against(loops.changed));
  print("git reading each blob once", `${seconds(await gitFloor(remote, mainline.at(-1)))} CPU`);

  await benchChanges({ data, remote, policy, coldCpu: cold.cpu });
  const arrivals = all.slice(-HELD_BACK).map((sha) => () => moveTo(sha));
  await benchUpdates(data, arrivals, env);
  await measure(["git", "checkout", "--quiet", "--force", all.at(-1)], { cwd: work });
  await benchCheck(work, revive, scratch);

  const profiles = join(scratch, "profiles");
  await coldSync(join(scratch, "profiled"), remote, {
    env,
    nodeFlags: ["--cpu-prof", `--cpu-prof-dir=${profiles}`],
  });
  console.log("  where Node spends its time, from one more cold sync:");
  for (const { phase, share } of phaseShares(profiles)) print(`  ${phase}`, `${(share * 100).toFixed(0)}%`);
}

/** golangci-lint's default linters on both sides. The repository must vendor its dependencies, or have none. */
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CLI, coldSync, git, idiometer, measure, median, print, seconds } from "./measure";

// The loop is estimated from a few commits in a row at each of some evenly spaced places.
const PLACES = 3;
const COMMITS_IN_A_ROW = 4;
const CHECKS = 3;
const PULL_REQUESTS = 15;

export async function benchLinters(source: string, scratch: string) {
  const [remote, work, policy] = ["remote.git", "work", "policy.yaml"].map((name) => join(scratch, name));
  writeFileSync(policy, 'packs: []\ngolangci: { version: "2", linters: { default: standard } }\n');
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
  git(scratch, "clone", "--quiet", "--shared", remote, work);
  const mainline = git(remote, "rev-list", "--first-parent", "--reverse", "HEAD").split("\n");
  console.log(`\n${source}: ${mainline.length} commits, under golangci-lint's default linters`);

  const env = {
    IDIOMETER_POLICY: policy,
    GOPROXY: "off",
    // Go uses vendor/ by itself only in modules of Go 1.14 and later.
    GOFLAGS: "-mod=vendor",
    GOTOOLCHAIN: "local",
    CGO_ENABLED: "0",
    GOCACHE: join(scratch, "go-cache"),
    GOLANGCI_LINT_CACHE: join(scratch, "lint-cache"),
  };
  const cpuOf = async (command: string[]) => {
    const { cpu, status } = await measure(command, { cwd: work, env });
    // Both exit with 1 for findings.
    if (status > 1) throw new Error(`${command.join(" ")} exited with ${status}`);
    return cpu;
  };
  const lint = () => cpuOf(["golangci-lint", "run", "--no-config", "--allow-parallel-runners", "./..."]);
  const cpuOfOurs = (...args: string[]) => cpuOf([process.execPath, CLI, ...args]);
  // A check keeps no cache, so it can be repeated.
  const check = async (...args: string[]) => {
    const runs: number[] = [];
    while (runs.length < CHECKS) runs.push(await cpuOfOurs("check", ...args));
    return median(runs);
  };
  const report = (label: string, ours: number, theirs: number) =>
    print(label, `${seconds(ours)} CPU against ${seconds(theirs)}: ${(theirs / ours).toFixed(1)}×`);

  report("one check, with cold caches", await check(), await lint());
  const files = git(work, "ls-files", "*.go", ":!:*vendor/*", ":!:*testdata/*").split("\n");
  appendFileSync(join(work, files[files.length >> 1]), "\nfunc benchEdit() {}\n");
  report("check --since HEAD after one edit", await check("--since", "HEAD"), await lint());

  print(
    "fix --since HEAD after that edit",
    `${seconds(await cpuOfOurs("fix", "--diff", "--since", "HEAD"))} CPU`,
  );
  print("fix", `${seconds(await cpuOfOurs("fix", "--diff"))} CPU`);
  // A pull request's check is the same comparison, so the newest commits that change Go stand in for them.
  const newest = git(
    work,
    "rev-list",
    "--first-parent",
    `-${PULL_REQUESTS}`,
    "HEAD",
    "--",
    "*.go",
    ":!:vendor",
  );
  const changes: number[] = [];
  for (const sha of newest.split("\n"))
    changes.push(await cpuOfOurs("check", "--rev", sha, "--since", `${sha}~`));
  print(
    "a pull request's check",
    `${seconds(median(changes))} CPU median, ${seconds(Math.max(...changes))} worst of ${changes.length}`,
  );

  let sampled = 0;
  for (let place = PLACES - 1; place >= 0; place--) {
    const first = Math.floor(((place + 0.5) * (mainline.length - COMMITS_IN_A_ROW)) / PLACES);
    for (const [step, sha] of mainline.slice(first, first + COMMITS_IN_A_ROW + 1).entries()) {
      const cpu = (await cpuOf(["git", "checkout", "--quiet", "--force", sha])) + (await lint());
      // The first run at each place only warms the caches.
      if (step > 0) sampled += cpu;
    }
  }
  const sync = await coldSync(join(scratch, "data"), remote, { env: { IDIOMETER_POLICY: policy } });
  report("the whole history", sync.cpu, (sampled / (PLACES * COMMITS_IN_A_ROW)) * mainline.length);

  // A preview compares with the policy of the last sync, so it needs a store of its own.
  const [store, noRules] = [join(scratch, "previewed"), join(scratch, "no-rules.yaml")];
  writeFileSync(noRules, "packs: []\n");
  await coldSync(store, remote, { env: { IDIOMETER_POLICY: noRules } });
  const preview = async (...flags: string[]) =>
    seconds((await idiometer(store, ["preview", policy, ...flags])).cpu);
  print(
    "a preview that turns them on",
    `${await preview("--no-history")} CPU, ${await preview()} with its history`,
  );
}

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openDatabase } from "@/prisma/store/database";
import { databaseLocation } from "@/prisma/store/location";
import { addRepository, getRepository, requestSync } from "@/prisma/store/repositories/repositories";
import { startCli } from "@/test/support/cli";
import { serving, table, underCrowd } from "@/test/bench/serving";
import { coldSync, git, idiometer, median, print, seconds } from "./measure";
import { generate } from "./scaling";

const FILES_PER_PACKAGE = 20 / 3;
/** Of each kind, of which the median is shown. */
const COMMITS = 5;

const pathOf = (file: number) => `area${file % 30}/p${Math.floor(file / 30 / FILES_PER_PACKAGE)}/f${file}.go`;

/** Fifteen lines. One file in five has a finding. */
const goFile = (file: number, version = 0) => `package p

import "fmt"

// Check${file} refuses values that are too small.
func Check${file}(values []int) error {
	for _, value := range values {
		if value < ${version} {
			return fmt.Errorf("%d is too small for ${file}", value)
		}
	}
	return nil
}

func helper${file % 5 ? "" : "_"}${file}() {}
`;

function commit(dir: string, files: [path: string, text: string][], parent = "") {
  const entries = files.map(([path, text]) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`);
  const header = `commit refs/heads/main\ncommitter Bench <bench@example.com> 1600000000 +0000\ndata 4\nEdit\n`;
  const input = header + (parent && `from ${parent}\n`) + entries.join("");
  execFileSync("git", ["-C", dir, "fast-import", "--quiet"], { input });
}

/** A repository of one commit, with a CODEOWNERS line for each file. */
function generateLarge(dir: string, count: number) {
  const files = Array.from({ length: count }, (_, file): [string, string] => [pathOf(file), goFile(file)]);
  const owners = files.map(([path], file) => `/${path} @acme/team${file % 50}\n`).join("");
  git(".", "init", "--quiet", "--bare", "--initial-branch=main", dir);
  commit(dir, [["CODEOWNERS", owners], ...files]);
}

/** While a worker scores the tree for the first time, a small repository is asked for again and again. */
async function longestWait(scratch: string, dir: string) {
  const [data, small] = [join(scratch, "waiting"), join(scratch, "small.git")];
  generate(small, 3, 4);
  await coldSync(data, small);
  const db = await openDatabase(databaseLocation({ IDIOMETER_DATA: data }));
  const { name } = await addRepository(db, { url: dir });
  const syncedAt = async (repository: string) =>
    (await getRepository(db, repository)).lastSyncAt?.getTime() ?? 0;
  const worker = startCli(["worker"], { data });
  let longest = 0;
  try {
    for (let round = 1; (await syncedAt(name)) === 0; round++) {
      commit(small, [["new.go", goFile(round)]], git(small, "rev-parse", "HEAD"));
      const asked = Date.now();
      await requestSync(db, "small");
      while ((await syncedAt("small")) < asked && worker.child.exitCode === null) await sleep(50);
      if (worker.child.exitCode !== null) throw new Error(worker.output.stderr);
      longest = Math.max(longest, Date.now() - asked);
    }
  } finally {
    worker.child.kill("SIGTERM");
    await worker.finished;
    await db.$disconnect();
  }
  return longest / 1000;
}

/** The page of a commit that brings ten findings in each of 20,000 files. */
async function benchCommitPage(scratch: string) {
  const [dir, data] = [join(scratch, "flood"), join(scratch, "flood-data")];
  const flawed = (file: number) =>
    `package p\n\nconst (\n${Array.from({ length: 10 }, (_, n) => `\tbad_${file}x${n} = 1\n`).join("")})\n`;
  git(".", "init", "--quiet", "--bare", "--initial-branch=main", dir);
  commit(dir, [["first.go", goFile(1)]]);
  const files = Array.from({ length: 20_000 }, (_, file): [string, string] => [pathOf(file), flawed(file)]);
  commit(dir, files, git(dir, "rev-parse", "HEAD"));
  await coldSync(data, dir);
  const page = `/repos/flood/commits/${git(dir, "rev-parse", "HEAD")}`;
  await serving({ data }, ["--no-worker"], async (time) => {
    await table("A commit with 200,000 findings", [page, `${page}?page=5000`], 300, time);
    await underCrowd([page], time);
  });
}

export async function benchLarge(scratch: string) {
  console.log("\nLarge trees, with a CODEOWNERS line for each file");
  for (const count of [20_000, 60_000]) {
    const dir = join(scratch, `large-${count}`);
    generateLarge(dir, count);
    const cold = await coldSync(`${dir}-data`, dir, { watchMemory: true });
    print(`${count} files`, `${seconds(cold.cpu)} CPU, ${cold.peakMegabytes.toFixed(0)} MB`);
    for (const [label, first] of [
      ["edits", 0],
      ["adds", count],
    ] as const) {
      const runs = [];
      for (let file = first; file < first + COMMITS; file++) {
        commit(dir, [[pathOf(file), goFile(file, 1)]], git(dir, "rev-parse", "HEAD"));
        runs.push(await idiometer(`${dir}-data`, ["sync"]));
      }
      const [cpu, wall] = [median(runs.map((run) => run.cpu)), median(runs.map((run) => run.wall))];
      const share = `${((100 * cpu) / cold.cpu).toFixed(0)}% of the first's CPU`;
      print(`  a commit that ${label} one file`, `${seconds(cpu)} CPU, ${seconds(wall)} wall, ${share}`);
    }
  }
  print(
    "  another repository waits, at worst",
    seconds(await longestWait(scratch, join(scratch, "large-60000"))),
  );
  await benchCommitPage(scratch);
}

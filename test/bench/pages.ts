// Times pages as a browser asks for them: over HTTP, one at a time, to the last byte.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { encodePath } from "../../lib/text";
import { type Database, openDatabase } from "../../prisma/store/database";
import { databaseLocation } from "../../prisma/store/location";
import { addRepository } from "../../prisma/store/repositories/repositories";
import { repositoryPath } from "../../reports/model/links";
import { repositoryRows } from "../../reports/overview";
import { breakdownOf } from "../../reports/repository/breakdown";
import { commitList } from "../../reports/repository/commit-list";
import { openRepository } from "../../reports/repository/open";
import { startCli } from "../support/cli";
import { ask } from "../support/queries";
import { idiometer } from "./sync/measure";
import { generate } from "./sync/scaling";

const USAGE = "Usage: npm run bench:pages -- [--data FOLDER] [--many 500] [<repository URL or path>...]";
const ROUNDS = 40;
const TEAMS = 25;
const WEEK_SECONDS = 7 * 86_400;

const open = (data: string) => openDatabase(databaseLocation({ IDIOMETER_DATA: data }));

/** Runs `work` against a server on the store, which it may ask for the time of a page. */
async function serving(
  data: string,
  flags: string[],
  work: (time: (page: string) => Promise<number>) => Promise<void>,
) {
  const { child, output, finished } = startCli(["serve", "--port", "0", ...flags], { data });
  try {
    const url = await new Promise<string>((listening, failed) => {
      child.stdout.on("data", () => /http:\S+:\d+/.exec(output.stdout)?.forEach(listening));
      finished.then(({ stderr }) => failed(new Error(stderr)), failed);
    });
    await work(async (page) => {
      const started = performance.now();
      const response = await fetch(url + page);
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${page} answered ${response.status}`);
      return performance.now() - started;
    });
  } finally {
    child.kill("SIGTERM");
    await finished;
  }
}

/** The first request is shown apart: it may load the page's code and the repository's history. */
async function table(title: string, pages: string[], limit: number, time: (page: string) => Promise<number>) {
  const row = (...cells: (string | number)[]) =>
    console.log(
      cells.map((cell) => (typeof cell === "number" ? cell.toFixed(0) : cell).padStart(7)).join("  "),
    );
  console.log(`\n${title}: milliseconds, of ${ROUNDS} requests each`);
  row("first", "median", "p95");
  for (const page of pages) {
    const first = await time(page);
    const times: number[] = [];
    while (times.length < ROUNDS) times.push(await time(page));
    times.sort((a, b) => a - b);
    const p95 = times[Math.ceil(0.95 * ROUNDS) - 1];
    row(first, times[ROUNDS >> 1], p95, `${page}${p95 > limit ? `  OVER ${limit}` : ""}`.padEnd(7));
    if (p95 > limit) process.exitCode = 1;
  }
}

/** Every kind of page, on the longest history, with the rule, package and commit that have most to show. */
async function pagesOf(db: Database) {
  const rows = await repositoryRows(db, ask());
  const { name, commits, team, lastCommitAt } = rows.reduce((a, b) => (b.commits > a.commits ? b : a));
  const repository = await openRepository(db, ask({ repo: name, sort: "introduced" }));
  const { rules, packages } = breakdownOf(repository);
  const [{ sha }] = commitList(repository).items;
  const [home, rule] = [repositoryPath(name), rules[0].id];
  const compare = rules.slice(0, 5).map(({ id }) => `compare=rule:${id}`);
  const pages = [
    ...["/", home, `${home}?range=1y`, `${home}?rule=${rule}`, `${home}?${compare.join("&")}`],
    ...[`${home}/rules/${rule}`, `${home}/packages`, `${home}/packages/${encodePath(packages[0].path)}`],
    ...[
      `${home}/findings`,
      `${home}/findings?sort=path&page=2`,
      `${home}/commits`,
      `${home}/commits?sort=setback`,
    ],
    ...[`${home}/commits/${sha}`, `${home}/commits/${repository.history.commits.at(-1).sha}`],
    ...[
      "/findings",
      "/rules",
      `/rules/${rule}`,
      "/teams",
      ...(team ? [`/teams/${team}`] : []),
      "/digest",
      "/settings",
    ],
  ];
  return { title: `${name}, ${commits} commits up to ${lastCommitAt.slice(0, 10)}`, pages };
}

async function benchStore(data: string) {
  const db = await open(data);
  const { title, pages } = await pagesOf(db).finally(() => db.$disconnect());
  await serving(data, ["--no-worker"], (time) => table(title, pages, 300, time));
}

/** Each of many repositories has two years of weekly commits, and is really synced. */
async function benchMany(scratch: string, count: number) {
  const [data, small, large] = ["many", "small.git", "large.git"].map((name) => join(scratch, name));
  const pages = ["/", "/teams"];
  generate(small, 104, 20, WEEK_SECONDS);
  generate(large, 40_000, 300);
  const db = await open(data);
  try {
    for (let index = 0; index < count; index++) {
      await addRepository(db, {
        url: small,
        name: `service-${index}`,
        team: `team-${index % TEAMS}`,
        every: "1d",
      });
    }
    await idiometer(data, ["sync"]);
    await serving(data, [], async (time) => {
      await table(`${count} repositories, idle`, pages, 500, time);
      const { id } = await addRepository(db, { url: large, team: "team-0" });
      const phase = async () => (await db.repository.findUniqueOrThrow({ where: { id } })).phase;
      while (["waiting", "fetching"].includes(await phase())) await time("/");
      await table(`${count} repositories, during a backfill`, pages, 500, time);
      if ((await phase()) !== "scoring") throw new Error("The backfill ended before the measurement did.");
    });
  } finally {
    await db.$disconnect();
  }
}

const { values, positionals } = parseArgs({
  options: { data: { type: "string" }, many: { type: "string" } },
  allowPositionals: true,
});
if ((!values.data && !values.many && positionals.length === 0) || !/^[1-9]\d*$/.test(values.many ?? "1")) {
  console.error(USAGE);
  process.exit(2);
}

process.chdir(process.env.INIT_CWD ?? ".");
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
const scratch = mkdtempSync(join(tmpdir(), "idiometer-bench-"));
try {
  if (values.data) await benchStore(resolve(values.data));
  if (positionals.length > 0) {
    const data = join(scratch, "given");
    for (const source of positionals) await idiometer(data, ["add", source, "--team", "bench"]);
    await idiometer(data, ["sync"]);
    await benchStore(data);
  }
  if (values.many) await benchMany(scratch, Number(values.many));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

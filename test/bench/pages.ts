import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { encodePath } from "@/lib/text";
import { type Database, openDatabase } from "@/prisma/store/database";
import { databaseLocation } from "@/prisma/store/location";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { repositoryPath } from "@/reports/model/links";
import { repositoryRows } from "@/reports/overview";
import { breakdownOf } from "@/reports/repository/breakdown";
import { commitList } from "@/reports/repository/commit-list";
import { openRepository } from "@/reports/repository/open";
import { FORMATTERS, LINTERS } from "@/rules/policy/golangci/linters";
import { ask } from "@/test/support/queries";
import { benchFleet } from "./fleet";
import { serving, table, underCrowd } from "./serving";
import { idiometer } from "./sync/measure";
import { generate } from "./sync/scaling";

const USAGE =
  "Usage: npm run bench:pages -- [--data FOLDER] [--many 500] [--fleet 5000] [<repository URL or path>...]";
const TEAMS = 25;
const WEEK_SECONDS = 7 * 86_400;

const RUN = LINTERS.filter((name) => !FORMATTERS.includes(name)).slice(0, 50);

/** A config that runs 50 linters with 10 exclusions, and 200 suppressions. */
const LINT_FILES = {
  ".golangci.json": JSON.stringify({
    version: "2",
    linters: {
      enable: RUN,
      exclusions: { rules: RUN.slice(0, 10).map((name) => ({ path: `${name}/`, linters: [name] })) },
    },
  }),
  "excused.go": `package excused\n\n${Array.from({ length: 200 }, (_, n) => `var v${n} int //nolint:${RUN[n % 50]}\n`).join("\n")}`,
};

const open = (data: string) => openDatabase(databaseLocation({ IDIOMETER_DATA: data }));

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
      "/linters",
      "/exceptions",
      `/rules/${rule}`,
      "/teams",
      ...(team ? [`/teams/${team}`] : []),
      "/digest",
      "/settings",
    ],
  ];
  const others = rows
    .filter((row) => row.name !== name)
    .slice(0, 3)
    .map((row) => repositoryPath(row.name));
  return { title: `${name}, ${commits} commits up to ${lastCommitAt.slice(0, 10)}`, pages, others };
}

async function benchStore(data: string) {
  const db = await open(data);
  const { title, pages, others } = await pagesOf(db).finally(() => db.$disconnect());
  await serving({ data }, ["--no-worker"], async (time) => {
    await table(title, [...pages, ...others], 300, time);
    await underCrowd(
      pages.filter((page) => /compare|packages|setback/.test(page)),
      time,
    );
  });
}

/** Each of many repositories has two years of weekly commits, and is really synced. */
async function benchMany(scratch: string, count: number) {
  const [data, small, large] = ["many", "small.git", "large.git"].map((name) => join(scratch, name));
  const pages = ["/", "/teams", "/linters", "/linters?linter=gosec", "/api/v1/linters", "/exceptions"];
  generate(small, 104, 20, WEEK_SECONDS, LINT_FILES);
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
    await serving({ data }, [], async (time) => {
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
  options: { data: { type: "string" }, many: { type: "string" }, fleet: { type: "string" } },
  allowPositionals: true,
});
const counts = [values.many, values.fleet].filter((count) => count !== undefined);
if (
  (!values.data && counts.length + positionals.length === 0) ||
  !counts.every((count) => /^[1-9]\d*$/.test(count))
) {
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
  if (values.fleet) await benchFleet(scratch, Number(values.fleet));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

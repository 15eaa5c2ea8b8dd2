/** Many small repositories on PostgreSQL with two workers: a first sync, a new rule, and the pages. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openDatabase } from "@/prisma/store/database";
import { databaseLocation } from "@/prisma/store/location";
import { startCli } from "@/test/support/cli";
import { runSql, startPostgres } from "@/test/support/postgres";
import { serving, table } from "./serving";
import { print, seconds, treeMegabytes } from "./sync/measure";
import { generate } from "./sync/scaling";

const WORKERS = 2;
const KINDS = 25;
const TEAMS = 100;
const FILES = 4;
const MONTH_SECONDS = 30 * 86_400;
const PAGES = ["/", "/teams", "/teams/team-1", "/rules", "/findings", "/repos/service-1", "/settings"];

export async function benchFleet(scratch: string, count: number) {
  const postgres = await startPostgres([]);
  const env = { DATABASE_URL: postgres.url, IDIOMETER_POLICY: join(scratch, "policy.yaml") };
  writeFileSync(env.IDIOMETER_POLICY, "");
  const db = await openDatabase(databaseLocation(env));
  const remotes = Array.from({ length: KINDS }, (_, kind) => join(scratch, `small-${kind}.git`));
  remotes.forEach((remote, kind) => generate(remote, 4 + (kind % 13), FILES, MONTH_SECONDS));
  await db.repository.createMany({
    data: Array.from({ length: count }, (_, index) => ({
      url: remotes[index % KINDS],
      name: `service-${index}`,
      team: `team-${index % TEAMS}`,
      everySeconds: 86_400,
    })),
  });
  const workers = Array.from({ length: WORKERS }, (_, index) =>
    startCli(["worker"], { env, data: join(scratch, `worker-${index}`) }),
  );

  async function timeUntilAllSynced(label: string) {
    const since = new Date();
    let peak = 0;
    while ((await db.repository.count({ where: { lastSyncAt: { gte: since } } })) < count) {
      const failed = await db.repository.findFirst({ where: { lastError: { not: null } } });
      if (failed) throw new Error(`${failed.name}: ${failed.lastError}`);
      for (const { child, output } of workers) {
        if (child.exitCode !== null) throw new Error(`A worker ended: ${output.stderr.slice(-2000)}`);
        peak = Math.max(peak, await treeMegabytes(child.pid));
      }
      await sleep(2000);
    }
    const took = (Date.now() - since.getTime()) / 1000;
    print(
      label,
      `${seconds(took)}, ${(count / took).toFixed(1)} a second; at most ${peak.toFixed(0)} MB a worker`,
    );
    return took;
  }

  try {
    console.log(`\n${count} repositories on PostgreSQL, with ${WORKERS} workers`);
    const first = await timeUntilAllSynced("the first sync");
    writeFileSync(env.IDIOMETER_POLICY, "custom: [{ id: bench, avoid: { use: sort.Strings } }]\n");
    print("  against the first", `${((100 * (await timeUntilAllSynced("a new rule"))) / first).toFixed(0)}%`);
    const [{ size }] = await runSql(postgres.url, "SELECT pg_database_size('postgres') AS size");
    print("database", `${(size / 2 ** 20).toFixed(0)} MB`);
    await serving({ env, data: join(scratch, "server") }, ["--no-worker"], async (time, pid) => {
      await table(`${count} repositories`, PAGES, Infinity, time);
      let changed = 0;
      const histories = await db.history.findMany({ select: { id: true } });
      await table("with one of them changed before each request", PAGES, Infinity, async (page) => {
        const where = histories[changed++ % histories.length];
        await db.history.update({ where, data: { revision: { increment: 1 } } });
        return time(page);
      });
      const { ms, bytes } = await time("/api/v1/findings/export");
      print("every finding as CSV", `${seconds(ms / 1000)}, ${(bytes / 2 ** 20).toFixed(0)} MB`);
      print("the server's memory", `${(await treeMegabytes(pid)).toFixed(0)} MB`);
    });
  } finally {
    for (const { child } of workers) child.kill("SIGTERM");
    await Promise.all(workers.map(({ finished }) => finished));
    await db.$disconnect();
    await postgres.stop();
  }
}

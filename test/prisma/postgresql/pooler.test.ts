import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { connectPostgres } from "@/prisma/store/postgresql/connection";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { emptyPostgresUrl, lacksPostgres, openStore } from "@/test/support/database";
import { isMissing } from "@/test/support/programs";
import { makeCertificate, PGBOUNCER, startPgBouncer } from "@/test/support/proxies";
import { temporaryFolder } from "@/test/support/temporary";
import { shortHistory } from "@/test/worker/sync/histories";
import { isSynced, start } from "@/test/worker/sync/stores";

describe.skipIf(lacksPostgres() || isMissing("PgBouncer", PGBOUNCER))("behind PgBouncer, with TLS", () => {
  let direct: string;
  let pooler: Awaited<ReturnType<typeof startPgBouncer>>;
  beforeAll(async () => {
    direct = await emptyPostgresUrl();
    pooler = await startPgBouncer(direct);
    return pooler.stop;
  });
  const connects = async (url: string) => (await connectPostgres(url)).end();

  test("a worker migrates, queues, locks and syncs", async () => {
    const env = { DATABASE_URL: `${pooler.url}?sslmode=require` };
    const store = await openStore({ data: temporaryFolder(), env });
    await addRepository(store.db, { url: shortHistory().dir });
    const worker = start(["worker"], store);
    await expect.poll(() => isSynced(store)).toBe(true);
    expect((await worker.end("SIGTERM")).code).toBe(0);
    expect(worker.logs().filter(({ level }) => level !== "info")).toEqual([]);
    expect(await store.db.$queryRaw`SHOW idle_in_transaction_session_timeout`).toEqual([
      { idle_in_transaction_session_timeout: "90s" },
    ]);
  });

  test("each sslmode checks what PostgreSQL says it does, and a failure says what to change", async () => {
    await connects(`${pooler.url}?sslmode=verify-full&sslrootcert=${pooler.cert}`);
    const byName = pooler.url.replace("127.0.0.1", "localhost");
    await connects(`${byName}?sslmode=verify-ca&sslrootcert=${pooler.cert}`);
    for (const [url, advice] of [
      [`${pooler.url}?sslmode=verify-full`, "sslrootcert=FILE"],
      [`${pooler.url}?sslmode=require&sslrootcert=${makeCertificate().cert}`, "certificate"],
      [pooler.url, "Add sslmode"],
    ]) {
      await expect(connects(url!), url).rejects.toThrow(advice);
    }
    vi.stubEnv("PGSSLMODE", "require");
    onTestFinished(() => void vi.unstubAllEnvs());
    await connects(pooler.url);
  });
});

import { expect, test } from "vitest";
import { insertRows } from "@/prisma/store/bulk";
import { createHistory } from "@/prisma/store/history/histories";
import { rollBack } from "@/prisma/store/history/roll-back";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { lacksPostgres, temporaryDatabase } from "@/test/support/database";

const FINDINGS = 2000;

test.skipIf(lacksPostgres())(
  "rolling back a fresh copy on PostgreSQL reads each row only a few times",
  async () => {
    const db = await temporaryDatabase("postgresql");
    await addRepository(db, { url: "https://git.invalid/acme/shop" });
    const history = await createHistory(db, (await db.repository.findFirstOrThrow()).id, {
      fingerprint: "",
      policy: "",
    });
    const ids = Array.from({ length: FINDINGS }, (_, id) => id);
    const historyId = history.id;
    const finding = { historyId, rule: "r", state: "fixed", fingerprint: "", introducedSeq: 0, endedSeq: 1 };
    const version = {
      historyId,
      fromSeq: 0,
      toSeq: 1,
      fileId: 1,
      textId: 1,
      line: 1,
      column: 1,
      isSuppressed: false,
    };
    await insertRows(
      db,
      "Finding",
      ids.map((id) => ({ ...finding, id })),
    );
    await insertRows(
      db,
      "FindingVersion",
      ids.map((findingId) => ({ ...version, findingId })),
    );
    // The statistics now know only this history, as on a server that has run for a while.
    await db.$executeRaw`ANALYZE`;

    const rowsRead = await db.$transaction(async (tx) => {
      const copy = await rollBack({ $transaction: (work) => work(tx) }, history, 1, true);
      expect(await tx.finding.count({ where: { historyId: copy.id, state: "open" } })).toBe(FINDINGS);
      const [{ rows }] =
        await tx.$queryRaw`SELECT SUM(seq_tup_read + idx_tup_fetch)::int AS rows FROM pg_stat_xact_user_tables`;
      return rows;
    });
    expect(rowsRead).toBeLessThan(50 * FINDINGS);
  },
);

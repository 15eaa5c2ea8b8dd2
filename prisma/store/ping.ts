import type { Database } from "./database";

/** Rejects unless the database answers from a real table. */
export async function ping(db: Database): Promise<void> {
  await db.repository.findFirst({ select: { id: true } });
}

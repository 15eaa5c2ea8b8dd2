import { isDeepStrictEqual } from "node:util";
import { type Row, upsertRows } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";

/** Makes the stored docs of the built-in rules these. It writes only if they differ. */
export async function saveRuleDocs(db: Database, docs: Row<"RuleDoc">[]): Promise<void> {
  const byId = (rows: Row<"RuleDoc">[]): Map<string, object> =>
    new Map(rows.map((row) => [row.id, { ...row }]));
  if (isDeepStrictEqual(byId(await db.ruleDoc.findMany()), byId(docs))) return;
  await db.$transaction(async (tx) => {
    await upsertRows(tx, "RuleDoc", docs);
    await tx.ruleDoc.deleteMany({ where: { id: { notIn: docs.map(({ id }) => id) } } });
  });
}

export type RuleDoc = Row<"RuleDoc">;

export function listRuleDocs(db: Database): Promise<RuleDoc[]> {
  return db.ruleDoc.findMany();
}

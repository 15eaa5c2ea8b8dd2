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

/** The same for what the rules measure of each linter. */
export async function saveLinterDocs(db: Database, docs: LinterDoc[]): Promise<void> {
  const byName = (rows: LinterDoc[]): Map<string, object> =>
    new Map(rows.map((row) => [row.name, { ...row }]));
  if (isDeepStrictEqual(byName(await listLinterDocs(db)), byName(docs))) return;
  await db.$transaction(async (tx) => {
    await upsertRows(tx, "LinterDoc", docs);
    await tx.linterDoc.deleteMany({ where: { name: { notIn: docs.map(({ name }) => name) } } });
  });
}

export type LinterDoc = Row<"LinterDoc">;

export function listLinterDocs(db: Database): Promise<LinterDoc[]> {
  return db.linterDoc.findMany();
}

export type RuleDoc = Row<"RuleDoc">;

export function listRuleDocs(db: Database): Promise<RuleDoc[]> {
  return db.ruleDoc.findMany();
}

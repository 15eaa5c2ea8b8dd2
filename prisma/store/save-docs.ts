import { isDeepStrictEqual } from "node:util";
import { type Row, upsertRows } from "./bulk";
import type { Database } from "./database";
import { type LinterDoc, listLinterDocs } from "./reports/rule-docs";

/** Replaces the stored docs of the built-in rules, if they differ. */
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

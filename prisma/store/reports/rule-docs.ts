import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";

export type LinterDoc = Row<"LinterDoc">;

export function listLinterDocs(db: Database): Promise<LinterDoc[]> {
  return db.linterDoc.findMany();
}

export type RuleDoc = Row<"RuleDoc">;

export function listRuleDocs(db: Database): Promise<RuleDoc[]> {
  return db.ruleDoc.findMany();
}

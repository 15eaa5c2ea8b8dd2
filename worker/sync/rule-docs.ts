import type { Database } from "@/prisma/store/database";
import { saveRuleDocs } from "@/prisma/store/reports/rule-docs";
import { CATALOGUE } from "@/rules/catalogue";
import { checksOf } from "@/rules/peers";

/** Puts this release's rule docs in the database, where the app reads them. */
export function publishRuleDocs(db: Database): Promise<void> {
  const docs = [...CATALOGUE.values()].map(({ rule, pack, isDefault }) => {
    const { id, docs, severity, fixable = false } = rule;
    const checks = checksOf(rule.peers).map(({ linter, check }) => ({ linter, check }));
    const peer =
      checks.map(({ linter, check }) => (check ? `${linter}: ${check}` : linter)).join("; ") || null;
    return {
      id,
      pack,
      isDefault,
      notes: null,
      ...docs,
      peer,
      peers: JSON.stringify(checks),
      severity,
      fixable,
    };
  });
  return saveRuleDocs(db, docs);
}

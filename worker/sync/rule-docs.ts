import type { Database } from "@/prisma/store/database";
import type { LinterDoc } from "@/prisma/store/reports/rule-docs";
import { saveLinterDocs, saveRuleDocs } from "@/prisma/store/save-docs";
import { CATALOGUE } from "@/rules/catalogue";
import { checksOf } from "@/rules/peers";
import { readGolangciConfig } from "@/rules/policy/golangci/config";
import { FORMATTERS, LINTERS } from "@/rules/policy/golangci/linters";
import { rulesOfLinter } from "@/rules/policy/linter-names";

/** The coverage of a config that runs every linter with its default checks. */
function describeLinters(): LinterDoc[] {
  const linters = { enable: LINTERS.filter((name) => !FORMATTERS.includes(name)) };
  const text = JSON.stringify({ version: "2", linters, formatters: { enable: FORMATTERS } });
  const { coverage } = readGolangciConfig({ file: ".golangci.json", text }, "organisation");
  return coverage.linters.map(({ name, status, reason, rules }) => ({
    name,
    status,
    reason,
    rules: JSON.stringify(rulesOfLinter(name).filter((id) => rules.includes(id))),
  }));
}

/** Puts this release's docs of rules and linters in the database, where the app reads them. */
export async function publishRuleDocs(db: Database): Promise<void> {
  const docs = [...CATALOGUE.values()].map(({ rule, pack, isDefault }) => {
    const { id, docs, severity, fixable = false } = rule;
    const checks = checksOf(rule.peers).map(({ linter, check, narrow }) => ({ linter, check, narrow }));
    return {
      id,
      pack,
      isDefault,
      notes: null,
      ...docs,
      peers: JSON.stringify(checks),
      severity,
      fixable,
    };
  });
  await saveRuleDocs(db, docs);
  await saveLinterDocs(db, describeLinters());
}

import type { Database } from "../../prisma/store/database";
import { saveRuleDocs } from "../../prisma/store/reports/rule-docs";
import { CATALOGUE } from "../../rules/catalogue";

/** Puts this release's rule docs in the database, where the app reads them. */
export function publishRuleDocs(db: Database): Promise<void> {
  const docs = [...CATALOGUE.values()].map(({ rule, pack, isDefault }) => {
    const { id, docs, peer, severity = "style", fixable = false } = rule;
    const peers = JSON.stringify((rule.peers ?? []).map(({ linter, check }) => ({ linter, check })));
    const { summary, site, why, bad, good, source, notes = null } = docs;
    const peerName = peer ? [peer.linter, peer.checks.join(", ")].filter(Boolean).join(": ") : null;
    return {
      id,
      pack,
      isDefault,
      summary,
      site,
      why,
      bad,
      good,
      source,
      notes,
      peer: peerName,
      peers,
      severity,
      fixable,
    };
  });
  return saveRuleDocs(db, docs);
}

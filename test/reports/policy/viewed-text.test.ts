import { expect, test } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { policyTextFor } from "@/reports/policy/viewed-text";
import { temporaryDatabase } from "@/test/support/database";

const TEXT = `# For vault.
teams:
  keepers: &code [core/] # vault's
targets:
  - { repo: vault, findings: 0, due: 2027-01-01 }
custom:
  # As in vault.
  - { id: x, avoid: { use: os.Exit }, paths: *code, go: "1.20" }
`;

test("someone from whom a repository is hidden gets the rules alone", async () => {
  const db = await temporaryDatabase();
  await addRepository(db, { url: "https://git.example.com/acme/vault" });
  await db.repository.updateMany({ data: { visibleTo: '["group:keepers"]' } });
  expect(await policyTextFor(db, { isAdmin: false, names: ["group:keepers"] }, TEXT)).toBe(TEXT);
  expect(await policyTextFor(db, { isAdmin: false, names: [] }, TEXT)).toBe(
    'custom:\n  - { id: x, avoid: { use: os.Exit }, paths: [ core/ ], go: "1.20" }\n',
  );
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { forEachTerm } from "@/prisma/store/history/formats";
import { findingItems } from "@/reports/findings/page";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { commitReport } from "@/reports/repository/commit";
import { commitFindings } from "@/reports/repository/commit-findings";
import { openRepository } from "@/reports/repository/open";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { goFile } from "@/test/support/shop";
import { policyOf } from "@/test/support/sources";
import { track } from "@/test/worker/sync/stored";

describeOnBothDatabases("a commit's findings", (dialect) => {
  test("are the same in pages of any size as when the database sorts them all", async () => {
    const db = await temporaryDatabase(dialect);
    const repo = createGitRepo();
    repo.commit({ "z/old.go": goFile("z", "a_b", "Gone", "c_d"), "kept.go": goFile("a", "e_f") });
    const sha = repo.commit({
      "z/old.go": goFile("z", "aB", "Fresh_one", "Other"),
      "kept.go": goFile("a", "e_f", "g_h", "i_j", "k_l"),
      "b/new.go": goFile("b", "M_n", "o_p", "Q"),
    });
    await (await track(db, repo)).score({ policy: policyOf("mixed-caps", "exported-doc") });
    const { name } = await db.repository.findFirst();
    for (const filter of [{}, { package: "z" }, { kind: "introduced" }]) {
      const open = (params = {}) => openRepository(db, ask({ repo: name, ...filter, ...params }));
      const whole = await open();
      const report = commitReport(whole, sha);
      const parts = [{ part: whole.part, rules: whole.selection.rules, span: { from: 1, to: 1 } }];
      const wanted = { kinds: filter.kind ? [filter.kind] : EVENT_KINDS };
      const order = { kinds: EVENT_KINDS, rules: report.rules.map(({ id }) => id), fileIds: [] };
      const all = await findingItems(db, { parts, wanted }, whole.query, order, 0, 100);
      expect(all.length).toBeGreaterThan(3);
      for (const size of [1, 2, 5]) {
        const paged = [];
        for (let page = 1; paged.length < all.length; page++) {
          const { items, total } = await commitFindings(
            await open({ page: `${page}`, perPage: `${size}` }),
            report,
          );
          expect([total, items.length]).toEqual([all.length, Math.min(size, all.length - paged.length)]);
          paged.push(...items);
        }
        expect(paged).toEqual(all);
      }
    }
  });
});

test("stored terms read as JSON reads them", () => {
  const terms = fc.dictionary(
    fc.constantFrom("a", "b-2", "unknown"),
    fc.array(fc.integer(), { minLength: 1 }),
  );
  const known = new Map(["a", "b-2"].map((id) => [id, id]));
  const property = fc.property(terms, (byRule) => {
    const read = [];
    forEachTerm(JSON.stringify(byRule), known, (...term) => read.push(term));
    const all = Object.entries(byRule).flatMap(([id, values]) => values.map((value, at) => [id, at, value]));
    expect(read).toEqual(all.filter(([id, , value]) => known.has(id) && value !== 0));
  });
  fc.assert(property, { seed: 1 });
});

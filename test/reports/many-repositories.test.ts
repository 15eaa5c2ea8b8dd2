import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { countFindings, FINDING_ORDERS, findingBatches } from "@/prisma/store/reports/findings";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { countOnce } from "@/reports/findings/known-searches";
import { narrowToFirstParts } from "@/reports/findings/leading";
import { findingList, findingScope } from "@/reports/findings/list";
import { itemsOf } from "@/reports/findings/page";
import { storeSearch } from "@/reports/findings/search";
import { describeOnBothDatabases } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, goFile, inWeek, POLICY } from "./teams/support";

const REPOSITORIES = 6;
const count = fc.nat(2);
const edit = fc.record({
  path: fc.constantFrom("a.go", "b.go", "a_test.go"),
  sites: fc.record({ bad: count, badJoin: count, todo: count }),
  // Few dates, so that repositories tie.
  weeks: fc.nat(1),
});

function createService(seed: number) {
  const repo = createGitRepo(`service-${seed}`);
  let week = 1;
  repo.commitAll(
    fc.sample(edit, { seed, numRuns: 4 }).map(({ path, sites, weeks }) => ({
      edits: [{ [path]: goFile(path.replace(/\W/g, ""), sites) }],
      date: inWeek((week += weeks)),
    })),
  );
  return repo;
}

describeOnBothDatabases("the findings of many repositories", (dialect) => {
  let company, repos;
  const scopeOf = (params) => findingScope(company.db, ask({ period: "2026", ...params }));
  beforeAll(async () => {
    company = await createOrganisation(dialect, POLICY.replace("id: join,", "id: join, severity: bug,"));
    repos = Array.from({ length: REPOSITORIES }, (_, seed) => createService(seed));
    for (const { dir } of repos) await addRepository(company.db, { url: dir });
    await company.succeed("sync");
  });

  test.each(FINDING_ORDERS)("start by %s in the few repositories that are sorted", async (sort) => {
    for (const params of [{}, { kind: "introduced" }, { state: "fixed" }, { rule: "read-all" }]) {
      const scope = await scopeOf({ ...params, sort, perPage: "1000" });
      const { items: all, counts } = await findingList(scope);
      expect(all.length).toBeGreaterThan(3);
      expect(narrowToFirstParts(scope.search(scope.query), counts, sort, 2).parts.length).toBeLessThanOrEqual(
        2,
      );
      for (let page = 1; page < REPOSITORIES; page++) {
        const list = await findingList(await scopeOf({ ...params, sort, perPage: "1", page: `${page}` }));
        expect([list.total, list.items]).toEqual([all.length, all.slice(page - 1, page)]);
      }
    }
  });

  test("are the same in an export's batches as in one list", async () => {
    const scope = await scopeOf({ sort: "newest", perPage: "1000" });
    const search = scope.search(scope.query);
    const sizes = { perBatch: 3, perSort: 7 };
    const exported = [];
    for await (const rows of findingBatches(company.db, storeSearch(search, scope.query), "newest", sizes))
      exported.push(...(await itemsOf(company.db, search, rows)));
    expect(exported.length).toBeGreaterThan(2 * sizes.perSort);
    expect(exported).toEqual((await findingList(scope)).items);
  });

  test("are counted again only where something has changed", async () => {
    async function counted() {
      const { search, query } = await scopeOf({ q: ".go" });
      let sources;
      const groups = await countOnce(search(query), query, (stored) => {
        sources = stored.sources.length;
        return countFindings(company.db, stored);
      });
      const afresh = await countFindings(company.db, storeSearch(search(query), query));
      expect(new Set(groups)).toEqual(new Set(afresh));
      return sources;
    }
    expect([await counted(), await counted()]).toEqual([REPOSITORIES, 0]);
    repos[3].commit({ "new.go": goFile("fresh", { bad: 1 }) }, { date: inWeek(9) });
    await company.succeed("sync");
    expect(await counted()).toBe(1);
  });
});

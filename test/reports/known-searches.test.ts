import { expect, test } from "vitest";
import { findingList, findingScope } from "@/reports/findings/list";
import { temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { goFile } from "@/test/support/shop";
import { policyOf } from "@/test/support/sources";
import { track } from "@/test/worker/sync/stored";

test("a search that is asked again follows its question, and what has happened since", async () => {
  const db = await temporaryDatabase("sqlite");
  const repo = createGitRepo();
  repo.commit({ "a/a.go": goFile("a", "a_a") });
  const sha = repo.commit({ "b/b.go": goFile("b", "b_b") });
  const tracked = await track(db, repo);
  const score = () => tracked.score({ policy: policyOf("mixed-caps") });
  const list = async (params) => findingList(await findingScope(db, ask({ sort: "path", ...params })));
  async function listed(params = {}) {
    const { total, items } = await list(params);
    return [total, ...items.map(({ path }) => path)];
  }

  await score();
  expect(await listed()).toEqual([2, "a/a.go", "b/b.go"]);
  expect(await listed({ sort: "newest" })).toEqual([2, "b/b.go", "a/a.go"]);
  expect(await listed({ perPage: "1" })).toEqual([2, "a/a.go"]);
  expect(await listed({ perPage: "1", page: "2" })).toEqual([2, "b/b.go"]);
  expect(await listed({ q: "b_b" })).toEqual([1, "b/b.go"]);

  const { name } = await db.repository.findFirst();
  const stateOfIntroduced = async () =>
    (await list({ repo: name, package: "b", kind: "introduced", range: "all", to: sha })).items.map(
      ({ state }) => state,
    );
  expect(await stateOfIntroduced()).toEqual(["open"]);
  repo.commit({ "b/b.go": goFile("b", "bB") });
  await score();
  expect(await stateOfIntroduced()).toEqual(["fixed"]);
});

import { expect, test } from "vitest";
import { parseCodeowners } from "@/reports/model/ownership/codeowners";
import { assignOwners } from "@/reports/model/ownership/ownership";
import { presentPaths } from "@/reports/model/ownership/present-paths";
import { ownsFile, teamsOf, wholeSubject } from "@/reports/model/subject";

/** Each is [path, bornSeq, endSeq, renamedFrom], and its position is its id. */
const filesOf = (...rows) =>
  rows.map(([path, bornSeq = 0, endSeq = null, renamedFrom = null], id) => {
    return { id, path, bornSeq, endSeq, renamedFrom, skipReason: null };
  });

const today = (...rows) => [...presentPaths(filesOf(...rows)).values()];

async function owners(paths, text, { globs = {}, repositoryTeam = null } = {}) {
  const codeowners = parseCodeowners({ path: "CODEOWNERS", text }, "/shop");
  const rollup = await assignOwners(filesOf(...paths.map((path) => [path])), {
    name: "Shop-API",
    teams: globs,
    codeowners,
  });
  const teams = teamsOf(wholeSubject([{ repository: { team: repositoryTeam }, rollup }]));
  return Object.fromEntries(
    teams.map(({ subject, parts }) => [subject.team, paths.filter((_, id) => ownsFile(parts[0], id))]),
  );
}

test("a file's earlier paths lead to today's, even if one of them is used again", () => {
  expect(today(["a/x.go", 0, 1], ["b/x.go", 1, 2, 0], ["c/y.go", 2, null, 1], ["a/x.go", 3])).toEqual([
    ...["c/y.go", "c/y.go", "c/y.go"],
    "a/x.go",
  ]);
});

test("a deleted file follows every later move of its folder, or of one above it", () => {
  const paths = today(
    ["old/gone.go", 0, 1],
    ["old/sub/gone.go", 0, 1],
    ["old/kept.go", 0, 2],
    ["mid/kept.go", 2, 3, 2],
    ["pkg/new/kept.go", 3, null, 3],
  );
  expect(paths.slice(0, 2)).toEqual(["pkg/new/gone.go", "pkg/new/sub/gone.go"]);
});

test("a deleted file at the root follows the root's files, and those in other folders do not", () => {
  const paths = today(
    ["gone.go", 0, 1],
    ["tool/gone.go", 0, 1],
    ["tool/a.go"],
    ["a.go", 0, 2],
    ["src/a.go", 2, null, 3],
  );
  expect(paths.slice(0, 2)).toEqual(["src/gone.go", "tool/gone.go"]);
});

test("a deleted file stays where its folder stays, or moved before it was there", () => {
  expect(today(["a/gone.go", 0, 1], ["a/stays.go"], ["a/x.go", 0, 2], ["b/x.go", 2, null, 2])[0]).toBe(
    "a/gone.go",
  );
  expect(today(["a/x.go", 0, 1], ["b/x.go", 1, null, 0], ["a/gone.go", 2, 3])[2]).toBe("a/gone.go");
});

test("the policy outranks CODEOWNERS, and what neither claims is left over", async () => {
  const globs = { data: ["api/db/*.go"], audit: ["**/audit_*.go"] };
  const paths = ["main.go", "api/a.go", "api/db/a.go", "api/db/audit_a.go", "api/db/mock/a.go"];
  expect(await owners(paths, "/api/ @acme/api @acme/API @acme/edge/oncall", { globs })).toEqual({
    api: ["api/a.go", "api/db/mock/a.go"],
    "edge/oncall": ["api/a.go", "api/db/mock/a.go"],
    data: ["api/db/a.go", "api/db/audit_a.go"],
    audit: ["api/db/audit_a.go"],
    Unowned: ["main.go"],
  });
});

test("people are not teams, unless the policy says that the name is one", async () => {
  const text = "/a/ @ann bob@example.com\n/b/ @backend";
  expect(await owners(["a/x.go", "b/x.go"], text, { globs: { backend: [] } })).toEqual({
    backend: ["b/x.go"],
    Unowned: ["a/x.go"],
  });
});

test("the repository's team gets the rest on top of its own paths", async () => {
  expect(await owners(["main.go", "api/a.go"], "/api/ @acme/api", { repositoryTeam: "API" })).toEqual({
    API: ["main.go", "api/a.go"],
  });
});

test.each(["*", "/", "**", "/**", "**/*", "*.go"])(
  "the repository's team outranks the line for %s, and not one for a path",
  async (all) => {
    const [paths, text] = [["main.go", "api/a.go"], `${all} @acme/everyone\n/api/ @acme/api`];
    expect(await owners(paths, text, { repositoryTeam: "release" })).toEqual({
      release: ["main.go"],
      api: ["api/a.go"],
    });
    expect(await owners(paths, text)).toEqual({ everyone: ["main.go"], api: ["api/a.go"] });
  },
);

test("a team of the policy stands for its CODEOWNERS handles", async () => {
  const globs = { platform: { owners: ["@Acme/infra", "@ann", "acme/sre"] } };
  const text = "/a/ @acme/infra @acme/sre\n/b/ @ann\n/c/ @other/infra";
  expect(await owners(["a/x.go", "b/x.go", "c/x.go"], text, { globs })).toEqual({
    platform: ["a/x.go", "b/x.go"],
    infra: ["c/x.go"],
  });
});

test("a team of the policy owns its repositories, or its paths in them", async () => {
  const globs = {
    shop: { repos: ["s*-api"] },
    data: { repos: ["shop-api"], paths: ["db/*"] },
    elsewhere: { repos: ["shop", "*-web", "shop-api*i"], paths: ["api/*"] },
  };
  expect(await owners(["db/a.go", "api/a.go"], "/api/ @acme/api", { globs })).toEqual({
    data: ["db/a.go"],
    shop: ["api/a.go"],
  });
});

test("sites of the repository as a whole are not unowned where all its code is owned", async () => {
  expect(await owners([".", "api/a.go"], "/api/ @acme/api")).toEqual({ api: [".", "api/a.go"] });
});

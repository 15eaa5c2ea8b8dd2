import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { FORMULA, sampleStore } from "@/test/app/api/sample-store";

let store;
beforeAll(async () => void (store = await sampleStore()));

async function exported(...args) {
  const { code, stdout, stderr } = await callCli(["export", "shop", ...args], store);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return args.includes("csv") ? parse(stdout, { columns: true }) : JSON.parse(stdout);
}

const TERMS = ["violations", "introduced", "fixed", "removed", "silenced", "unsilenced", "moved"];
const termsOf = (row) => TERMS.map((term) => Number(row[term]));

test("by commit, it gives every term of the sum, oldest first", async () => {
  const rows = await exported();
  expect(rows.map((row) => row.sha)).toEqual(store.shop.shas);
  expect(rows.map(termsOf)).toEqual([
    [1, 1, 0, 0, 0, 0, 0],
    [5, 4, 0, 0, 0, 0, 0],
    [4, 0, 1, 0, 0, 0, 0],
    [3, 0, 0, 0, 1, 0, 0],
    [4, 0, 0, 0, 0, 1, 0],
    [3, 0, 0, 1, 0, 0, 0],
    [3, 0, 0, 0, 0, 0, 0],
    [3, 0, 0, 0, 0, 0, 0],
  ]);
  expect(rows[3]).toMatchObject({
    date: "2024-01-04T12:00:00.000Z",
    score: 40,
    rules: { "mixed-caps": { checked: 5, violations: 3, suppressed: 1 } },
  });
  expect(rows[1].subject).toBe(FORMULA);
});

test("its last row equals a check of that commit", async () => {
  const { score, rules } = JSON.parse(
    (await callCli(["check", store.shop.dir, "--format", "json"], store)).stdout,
  );
  const last = (await exported()).at(-1);
  expect({ score: last.score, rules: last.rules }).toEqual({ score, rules });
});

test("by package, a finding that changed package is in `moved`", async () => {
  const rows = await exported("--by", "package");
  expect(rows.map((row) => [row.package, row.score, ...termsOf(row)])).toEqual([
    [".", 50, 1, 1, 0, 0, 0, 0, 0],
    ["api", 50, 1, 4, 1, 1, 1, 1, -1],
    ["api/v2", 0, 1, 0, 0, 0, 0, 0, 1],
  ]);
});

test("by commit and package, it has a row for each package that a commit changed", async () => {
  const rows = await exported("--by", "commit-package", "--package", "api");
  expect(
    rows.map((row) => [store.shop.shas.indexOf(row.sha), row.package, row.violations, row.moved]),
  ).toEqual([
    [1, "api", 4, 0],
    [2, "api", 3, 0],
    [3, "api", 2, 0],
    [4, "api", 3, 0],
    [5, "api", 2, 0],
    [6, "api", 1, -1],
    [6, "api/v2", 1, 1],
  ]);
});

test.each(["commit", "package", "commit-package"])("CSV by %s has the numbers of the JSON", async (by) => {
  const [json, csv] = [await exported("--by", by), await exported("--by", by, "--format", "csv")];
  expect(csv.map(termsOf)).toEqual(json.map(termsOf));
  expect(csv.map((row) => Number(row["mixed-caps.checked"]))).toEqual(
    json.map((row) => row.rules["mixed-caps"].checked),
  );
});

test("in CSV a subject or an author is no formula, and no score is an empty cell", async () => {
  const rows = await exported("--format", "csv", "--package", "api", "--rule", "mixed-caps");
  expect(rows[0].score).toBe("");
  expect(rows[1]).toMatchObject({ subject: `'${FORMULA}`, author: "'@author", score: "0" });
  expect(Object.keys(rows[0]).filter((column) => column.includes("."))).toHaveLength(3);
});

test("a repository that is not scored yet is an empty list, with a hint", async () => {
  const { code, stdout, stderr } = await callCli(["export", "unscored"], store);
  expect([code, JSON.parse(stdout)]).toEqual([0, []]);
  expect(stderr).toContain("idiometer sync unscored");
});

test.each([
  [["shopp"], 'Did you mean "shop"?'],
  [["shop", "--rule", "mixedcaps"], 'Did you mean "mixed-caps"?'],
  [["shop", "--package", "nowhere"], '"nowhere"'],
  [["shop", "--by", "author"], "commit, package"],
  [["shop", "--format", "xml"], "json, csv"],
])("%j is a wrong call", async (args, message) => {
  expect(await callCli(["export", ...args], store)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

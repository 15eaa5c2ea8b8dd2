import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { describeOnBothDatabases } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { contractClient } from "./contract";
import { FORMULA, sampleStore } from "./sample-store";

const SHOP = "/api/v1/repos/shop";
const pluck = (rows, ...fields) => rows.map((row) => fields.map((field) => row[field]));

describeOnBothDatabases("the API", (dialect) => {
  let store, server, get, call;
  beforeAll(async () => {
    store = await sampleStore(dialect);
    server = await startServer(["--no-worker"], store);
    ({ get, call } = await contractClient(server));
  });
  afterAll(() => server?.stop());

  describe("a repository", () => {
    test("the list gives the commits scored and the score", async () => {
      expect(pluck(await get("/api/v1/repos"), "name", "commits", "score")).toEqual([
        ["cart", 2, 100],
        ["shop", 8, 40],
        ["unscored", 0, null],
      ]);
      expect(await get("/api/v1/overview")).toMatchObject({ repositories: 3, commits: 10, score: 50 });
    });

    test("the trend has every commit, and blank parameters filter nothing", async () => {
      const points = await get(`${SHOP}/trend?rule=&package=&from=&to=`);
      expect(points.map((point) => point.sha)).toEqual(store.shop.shas);
      expect(points[0]).toMatchObject({ checked: 2, violations: 1, score: 50 });
      expect(points[1]).toMatchObject({ subject: FORMULA, introduced: 4 });
    });

    test("the trend narrows to a rule, a package and a range, with a gap where there is no site", async () => {
      const trend = async (query) =>
        pluck(await get(`${SHOP}/trend?${query}`), "checked", "violations", "score");
      expect(await trend("rule=mixed-caps&package=api&to=2024-01-03")).toEqual([
        [0, 0, null],
        [4, 4, 0],
        [4, 3, 25],
      ]);
      expect(await trend("package=api&subpackages=no&from=2024-01-08")).toEqual([[2, 1, 50]]);
      expect(await trend("package=.&from=2024-01-08")).toEqual([[2, 1, 50]]);
      expect(await trend("from=2030-01-01")).toEqual([]);
    });

    test("the summary and the tables cover the range", async () => {
      const summary = await get(`${SHOP}/summary?from=2024-01-02&to=2024-01-03`);
      expect(summary).toMatchObject({ range: { commits: 2 }, violations: 4, introduced: 4, fixed: 1 });
      expect([summary.setbacks[0].subject, summary.gains[0].subject]).toEqual([FORMULA, "Fix one"]);
      expect(pluck(await get(`${SHOP}/packages?to=2024-01-03`), "path", "violations")).toEqual([
        ["api", 3],
        [".", 1],
      ]);
      expect((await get(`${SHOP}/rules?package=api`))[0]).toMatchObject({ id: "mixed-caps", violations: 2 });
      expect((await get(`${SHOP}/weeks`))[0]).toEqual({
        week: "2024-01-01",
        introduced: 4,
        fixed: 1,
        removed: 1,
      });
      expect(await get(`${SHOP}/tags`)).toMatchObject([{ name: "v1.0.0", commit: { subject: "Fix one" } }]);
    });

    test("a period means the same on both findings routes", async () => {
      expect(await get(`${SHOP}/findings?state=fixed`)).toMatchObject([
        { path: "api/api.go", line: 3, introducedBy: { subject: FORMULA }, endedBy: { subject: "Fix one" } },
      ]);
      for (const [filter, count] of Object.entries({
        "to=2024-01-01": 1,
        "from=2024-01-02&to=2024-01-03": 4,
        "from=2024-01-02&to=2024-01-03&introduced=in-range": 2,
        "from=2024-01-03&state=fixed": 1,
        "from=2024-01-04&state=fixed": 0,
        "from=2024-01-07&state=removed": 0,
      })) {
        const findings = await get(`${SHOP}/findings?${filter}`);
        expect(findings, filter).toHaveLength(count);
        expect(await get(`/api/v1/findings?repo=shop&${filter}`)).toEqual(findings);
      }
    });

    test("a commit is found by the start of its hash", async () => {
      const commit = `${SHOP}/commits/${store.shop.shas[3].slice(0, 8)}`;
      expect(await get(commit)).toMatchObject({ silenced: 1, rules: [{ id: "mixed-caps", violations: -1 }] });
      expect(pluck(await get(`${commit}/findings`), "kind", "line")).toEqual([["silenced", 5]]);
    });

    test("the export is that of the command line", async () => {
      const { headers, body } = await call("GET", `${SHOP}/export?by=package&format=csv`);
      expect(body).toBe(
        (await callCli(["export", "shop", "--by", "package", "--format", "csv"], store)).stdout,
      );
      expect(headers.get("Content-Disposition")).toBe('attachment; filename="shop-by-package.csv"');
    });
  });

  describe("lists", () => {
    test.each(["trend", "commits"])("following the links of %s gives each item once", async (list) => {
      const pages = [];
      for (let address = `${SHOP}/${list}?perPage=3&from=2024-01-02`; address;) {
        const { headers, body } = await call("GET", address);
        expect(headers.get("X-Total-Count")).toBe("7");
        pages.push(body);
        address = /<([^>]+)>; rel="next"/.exec(headers.get("Link"))?.[1];
      }
      expect(pages.map((page) => page.length)).toEqual([3, 3, 1]);
      expect(pages.flat()).toEqual(await get(`${SHOP}/${list}?from=2024-01-02`));
      expect(await get(`${SHOP}/${list}?page=9`)).toEqual([]);
    });

    test("CSV flattens an item, and keeps a subject from running as a formula", async () => {
      const rows = parse(await get(`${SHOP}/findings?format=csv&file=api/api.go`), { columns: true });
      expect(rows).toMatchObject([{ line: "5", "introducedBy.subject": `'${FORMULA}`, "endedBy.sha": "" }]);
    });
  });

  describe("rules across repositories", () => {
    test("shared rules are summed, and repositories' own rules of one id are kept apart", async () => {
      const rules = await get("/api/v1/rules?sort=id");
      const inUse = rules.filter((rule) => rule.repositories > 0);
      expect(pluck(inUse, "id", "definedBy", "repositories", "violations", "score", "due")).toEqual([
        ["banned", "cart", 1, 1, null, null],
        ["banned", "shop", 1, 0, null, null],
        ["mixed-caps", null, 2, 3, 50, null],
        ["no-ioutil", null, 2, 1, null, "2027-03-31"],
      ]);
      expect(inUse.map((rule) => rule.breaking)).toEqual([1, 0, 1, 1]);
      expect(rules.find((rule) => rule.id === "gofmt")).toMatchObject({ repositories: 0, default: true });
      const banned = await get("/api/v1/rules/banned");
      expect([banned.repositories, banned.namesakes.length]).toEqual([0, 2]);
    });

    test("the trend carries each repository through its quiet weeks, and makes no step where one joins", async () => {
      expect(pluck(await get("/api/v1/rules/mixed-caps/trend"), "date", "checked", "violations")).toEqual([
        ["2024-01-01T12:00:00.000Z", 3, 2],
        ["2024-01-07T23:59:59.999Z", 6, 4],
        ["2024-01-14T23:59:59.999Z", 6, 4],
        ["2024-01-21T23:59:59.999Z", 6, 4],
        ["2024-01-23T12:00:00.000Z", 6, 3],
      ]);
    });

    test("a new repository is no loss, and its own progress is a gain", async () => {
      const { inRange, doc } = await get("/api/v1/rules/mixed-caps?from=2024-01-15&to=2024-01-21");
      expect(inRange).toMatchObject({ checked: 6, violations: 4, change: 0, violationsChange: 0 });
      expect(doc.bad).toContain("_");
      expect((await get("/api/v1/rules/mixed-caps")).inRange.change).toBeCloseTo(50 - 100 / 3);
      expect(pluck(await get("/api/v1/rules/mixed-caps/repos"), "name", "score", "change")).toEqual([
        ["shop", 40, -10],
        ["cart", 100, 100],
      ]);
    });
  });

  describe("for monitors", () => {
    test.each([
      ["shop.svg", "idiometer: 40.0"],
      ["unscored.svg", "idiometer: no score"],
      ["cart.svg?rule=mixed-caps", "mixed-caps: 100%"],
      ["cart.svg?rule=no-ioutil", "no-ioutil: 1 left"],
    ])("the badge %s reads %j", async (file, text) => {
      expect(await get(`/badge/${file}`)).toContain(`<title>${text}</title>`);
    });

    test("metrics leave out a score that is missing", async () => {
      const lines = (await get("/metrics")).split("\n");
      expect(lines.filter((line) => /^idiometer_(repository_)?score/.test(line))).toEqual([
        "idiometer_score 50",
        'idiometer_repository_score{repository="cart"} 100',
        'idiometer_repository_score{repository="shop"} 40',
      ]);
      expect(lines).toContain('idiometer_repository_commits{repository="unscored"} 0');
      expect(lines).toContain('idiometer_team_findings{team="checkout",severity="style"} 3');
      expect(lines).toContain('idiometer_team_density{team="checkout"} 375');
      expect(lines).toContain('idiometer_rule_violations{rule="mixed-caps"} 3');
    });
  });

  describe("mistakes", () => {
    test.each([
      ["/api/v1/repos/shopp/trend", 'Did you mean "shop"?'],
      [`${SHOP}/trend?rule=mixedcaps`, 'Did you mean "mixed-caps"?'],
      [`${SHOP}/findings?package=api/v3`, 'Did you mean "api/v2"?'],
      [`${SHOP}/commits/0000000`, 'no commit "0000000"'],
      ["/api/v1/rules/no-iotil", 'Did you mean "no-ioutil"?'],
      ["/badge/nothing.svg", 'no repository named "nothing"'],
    ])("%s is a helpful 404", async (address, hint) => {
      expect(await call("GET", address)).toMatchObject({
        status: 404,
        body: { error: expect.stringContaining(hint) },
      });
    });

    test.each([
      [`${SHOP}/trend?from=yesterday`, "from"],
      [`${SHOP}/trend?to=2024-02-30`, "to"],
      [`${SHOP}/trend?from=2024-02-01&to=2024-01-01`, "from"],
      [`${SHOP}/trend?rule=a&rule=b`, "rule"],
      [`${SHOP}/trend?rules=mixed-caps`, "rules"],
      [`${SHOP}/commits?per_page=5`, "per_page"],
      [`${SHOP}/findings?perPage=1001`, "perPage"],
      [`${SHOP}/export?by=author`, "by"],
      ["/api/v1/repos?page=0", "page"],
      ["/api/v1/repos?format=xml", "format"],
      ["/api/v1/rules/gofmt/trend?range=2w", "range"],
    ])("%s is a 400 that names %s", async (address, parameter) => {
      const body = { parameter, error: expect.stringContaining(`"${parameter}"`) };
      expect(await call("GET", address)).toMatchObject({ status: 400, body });
    });

    test("an unknown route points to the OpenAPI document", async () => {
      const response = await server.fetch("/api/v1/repositories");
      expect([response.status, (await response.json()).error]).toEqual([
        404,
        expect.stringContaining("openapi.json"),
      ]);
    });
  });

  describe("changes", () => {
    test("a repository is added, edited, paused, made due and removed", async () => {
      const added = await call("POST", "/api/v1/repos", { url: createGitRepo("fresh").dir, every: "90m" });
      expect(added).toMatchObject({ status: 201, body: { name: "fresh", every: "1h30m", lastSyncAt: null } });
      const edited = await call("PATCH", "/api/v1/repos/fresh", { name: "kept", paused: true, team: "core" });
      expect(edited.body).toMatchObject({ name: "kept", every: "1h30m", team: "core", nextSyncAt: null });
      const kept = "/api/v1/repos/kept";
      expect((await call("POST", `${kept}/sync`)).body.error).toContain("paused");
      await call("PATCH", kept, { paused: false });
      const before = Date.now();
      expect(Date.parse((await call("POST", `${kept}/sync`)).body.nextSyncAt)).toBeGreaterThanOrEqual(before);
      expect((await call("DELETE", kept)).status).toBe(204);
      expect((await call("DELETE", kept)).status).toBe(404);
    });

    test.each([
      [{ every: "soon", team: "other" }, "every", "needs a number and a unit"],
      [{ name: "cart" }, "name", "Another repository"],
      [{ paused: "yes" }, "paused", "must be a boolean"],
      [{ pause: true }, "pause", "is not a field"],
      ["{oops", undefined, "must be a JSON object"],
      [[], undefined, "must be a JSON object"],
      [{ team: "x".repeat(70_000) }, undefined, "longer than"],
    ])("bad edit %# is refused by name, and changes nothing", async (changes, parameter, message) => {
      const before = await get("/api/v1/settings/repos");
      const { status, body } = await call("PATCH", SHOP, changes);
      expect([status, body.parameter, body.error]).toEqual([
        400,
        parameter,
        expect.stringContaining(message),
      ]);
      expect(await get("/api/v1/settings/repos")).toEqual(before);
    });

    test.each([{}, { url: "/no/such/folder" }])("adding %j names the URL", async (body) => {
      expect(await call("POST", "/api/v1/repos", body)).toMatchObject({
        status: 400,
        body: { parameter: "url" },
      });
    });
  });
});

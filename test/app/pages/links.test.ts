import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { formatCount, formatDensity } from "@/lib/format";
import { withQuery } from "@/reports/model/parameters";
import { signed } from "@/reports/render/lines";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { createCompany, somePeriod } from "@/test/support/company";
import { startServer } from "@/test/support/server";

const ZONE = "America/Los_Angeles";

describe.skipIf(lacksChromium())("in a company with two teams", () => {
  let company, server, browser, page;
  beforeAll(async () => {
    company = await createCompany();
    company.env.IDIOMETER_TIMEZONE = ZONE;
    [browser, server] = await Promise.all([launchBrowser(), startServer(["--no-worker"], company)]);
    page = await browser.newPage({ baseURL: server.url });
    await page.goto("/healthz");
  });
  afterAll(() => browser?.close());

  /** What the browser reads in a page, or in the mail that it frames. Its scripts change none of this. */
  const read = (address) =>
    page.evaluate(async (href) => {
      const response = await fetch(href);
      const parse = (html) => new DOMParser().parseFromString(html, "text/html");
      const main = parse(await response.text()).querySelector("main");
      const mail = main.querySelector("iframe")?.srcdoc;
      return {
        status: response.status,
        heading: (main.querySelector("#findings h2, #list h2") ?? main.querySelector("h2")).textContent,
        stats: [...main.querySelectorAll("dt")].map((term) => term.nextElementSibling.firstChild.textContent),
        links: [
          ...(mail ? parse(mail) : main).querySelectorAll(
            "a[href^='/']:not([href^='/api/'], [href^='/badge/'], [href*='/checklist'])",
          ),
        ].map((link) => ({
          href: link.getAttribute("href").replace(/#.*/, ""),
          text: link.textContent,
        })),
      };
    }, address);

  /** One page of each kind is read, with a team and without. */
  const kindOf = (href) => {
    const { pathname, searchParams } = new URL(href, server.url);
    const path = pathname
      .replace(/(repos|teams|rules|commits)\/[^/]+/g, "$1/*")
      .replace(/packages\/.*/, "packages/*");
    return `${path} ${searchParams.has("team")}`;
  };

  test("every count that is a link, on every kind of page and in the digest, opens that many items", async () => {
    const queue = [
      ...[
        "/teams?week=2026-W04",
        "/teams/red?period=2026-01",
        "/digest?week=2026-W03",
        "/digest?week=2026-W05&team=blue",
      ],
      ...[
        "/?to=2026-02-03&rows=teams",
        "/repos/api?from=2026-01-10&to=2026-02-03",
        "/rules?to=2026-01-20",
        "/findings",
      ],
    ];
    const pages = new Map();
    const visit = async (href) => pages.get(href) ?? pages.set(href, await read(href)).get(href);
    const queued = new Set(queue.map(kindOf));
    const counted = new Set<string>();
    for (const address of queue) {
      const { status, links } = await visit(address);
      expect(status, address).toBe(200);
      for (const { href, text } of links) {
        const count = /^(\d[\d,]*)(?: (?!days|year)|$)/.exec(text)?.[1];
        if (count !== undefined && !/^[\da-f]{7}$/.test(text)) {
          expect(
            (await visit(withQuery(href, { perPage: "1" }))).heading,
            `"${text}" on ${address} opens ${href}`,
          ).toMatch(new RegExp(`^${count} `));
          counted.add(kindOf(address).split(" ")[0]);
        }
        if (!queued.has(kindOf(href)) && !href.startsWith("/settings")) {
          queued.add(kindOf(href));
          queue.push(href);
        }
      }
    }
    expect([...counted].sort()).toEqual([
      ...[
        "/",
        "/digest",
        "/exceptions",
        "/repos/*",
        "/repos/*/commits",
        "/repos/*/commits/*",
        "/repos/*/packages",
        "/repos/*/packages/*",
      ],
      ...["/repos/*/report", "/repos/*/rules/*", "/rules", "/rules/*", "/teams", "/teams/*"],
    ]);
  });

  test("the page, the API and the command agree for any period", async () => {
    for (const [period, team] of fc.sample(fc.tuple(somePeriod, fc.constantFrom("red", "blue")), {
      seed: 2,
      numRuns: 4,
    })) {
      const params = { ...period, team };
      const options = Object.entries(params).flatMap(([name, value]) => [`--${name}`, value]);
      const printed = await company.run(["report", ...options, "--format", "json"], {
        IDIOMETER_TIMEZONE: ZONE,
      });
      const report = await (await server.fetch(withQuery("/api/v1/report", params))).json();
      expect(JSON.parse(printed.stdout)).toEqual(report);
      const stats = [
        formatCount(report.violations),
        signed(report.net),
        formatDensity(report.density),
        formatCount(report.newSuppressions.written),
      ];
      const hasCode = report.checked + report.violations + report.commits > 0;
      expect((await read(withQuery(`/teams/${team}`, period))).stats).toEqual(hasCode ? stats : []);
      expect((await read(withQuery("/", params))).stats).toEqual(stats);
      const listed = await server.fetch(withQuery("/api/v1/findings", params));
      expect(listed.headers.get("X-Total-Count")).toBe(String(report.violations));
    }
  });

  test("a team's lead goes from the comparison to exactly that team's lines, and takes them along", async () => {
    await page.goto("/teams?week=2026-W05");
    await page
      .getByRole("table", { name: "Who needs help" })
      .getByRole("link", { name: "red", exact: true })
      .click();
    await page.waitForURL("**/teams/red?week=2026-W05");
    const open = page.locator("dl dd a").first();
    const count = await open.textContent();
    await open.click();
    await page.getByRole("heading", { name: `${count} open findings` }).waitFor();

    const csv = await (
      await server.fetch(await page.getByRole("link", { name: "CSV" }).getAttribute("href"))
    ).text();
    const rows = parse(csv, { columns: true });
    expect(rows).toHaveLength(Number(count));
    for (const { path, teams } of rows)
      expect([path.split("/")[0], teams]).toBeOneOf([
        ["red", "red"],
        ["both", "red blue"],
      ]);
    const printed = (format) =>
      company.run(["findings", "--team", "red", "--period", "2026-W05", "--format", format], {
        IDIOMETER_TIMEZONE: ZONE,
      });
    expect((await printed("csv")).stdout).toBe(csv);
    expect(JSON.parse((await printed("json")).stdout)).toHaveLength(rows.length);
    expect((await printed("md")).stdout.match(/^- \[.\] (api|web) (red|both)\//gm)).toHaveLength(rows.length);
    expect((await printed("text")).stdout).toMatch(
      new RegExp(`^api: .* \\(read-all, bug; red.*\\n\\n${count} findings\\.\\n$`, "s"),
    );
  });
});

import fc from "fast-check";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { sumOf } from "@/lib/lists";
import { findingList, findingScope } from "@/reports/findings/list";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { overviewTotals } from "@/reports/overview";
import { breakdownOf } from "@/reports/repository/breakdown";
import { openRepository } from "@/reports/repository/open";
import { summaryOf } from "@/reports/repository/report";
import { weeksOf } from "@/reports/repository/trend";
import { ruleReport } from "@/reports/rules/rule";
import { healthReport } from "@/reports/teams/report";
import { createCompany, somePeriod } from "@/test/support/company";
import { describeOnBothDatabases } from "@/test/support/database";
import { ask } from "@/test/support/queries";

const ZONES = ["UTC", "Europe/Berlin", "America/Los_Angeles", "Asia/Kathmandu", "Pacific/Kiritimati"];
const FIELDS = [
  "violations",
  "checked",
  "suppressed",
  "severities",
  "lines",
  "net",
  "moved",
  ...EVENT_KINDS,
  "newCode",
];
const pick = (figures) => Object.fromEntries(FIELDS.map((field) => [field, figures[field]]));
const total = (rows, field) => sumOf(rows, (row) => row[field]);

afterEach(() => void vi.unstubAllEnvs());

describeOnBothDatabases("every way to ask", (dialect) => {
  let db;
  beforeAll(async () => void ({ db } = await createCompany(dialect)));

  const question = fc.record({
    zone: fc.constantFrom(...ZONES),
    period: somePeriod,
    team: fc.constantFrom(undefined, "red", "blue"),
    filter: fc.constantFrom({}, { rule: "join" }, { rule: "no-todo" }, { severity: "bug" }),
  });

  test("gives the same figures for any period and time zone, and the parts add up to the whole", async () => {
    const seen = new Set<string>();
    const property = fc.asyncProperty(question, async ({ zone, period, team, filter }) => {
      vi.stubEnv("IDIOMETER_TIMEZONE", zone);
      const params = { ...period, ...filter, team };
      const report = await healthReport(db, ask(params));
      expect(pick(await overviewTotals(db, ask(params)))).toEqual(pick(report));
      for (const field of ["moved", ...EVENT_KINDS]) if (report[field] !== 0) seen.add(field);

      for (const kind of [undefined, ...EVENT_KINDS]) {
        const list = await findingList(await findingScope(db, ask({ ...params, kind, perPage: "1000" })));
        expect([list.total, list.items.length], kind).toEqual(Array(2).fill(report[kind ?? "violations"]));
      }

      const summaries = [];
      for (const repo of ["api", "web"]) {
        const repository = await openRepository(db, ask({ ...params, repo }));
        const summary = summaryOf(repository);
        const own = await healthReport(db, ask({ ...params, repo }));
        expect(own).toMatchObject({
          ...pick(summary),
          score: summary.score,
          change: { period: summary.change },
          density: summary.density,
        });
        const { rules, packages } = breakdownOf(repository);
        for (const field of ["net", "introduced", "fixed"]) expect(total(rules, field)).toBe(summary[field]);
        for (const parts of [rules, packages]) expect(total(parts, "violations")).toBe(summary.violations);
        for (const field of ["introduced", "fixed", "removed"])
          expect(total(weeksOf(repository), field)).toBe(summary[field]);
        if (team === undefined) expect(summary.moved).toBe(0);
        summaries.push(summary);
      }
      for (const field of ["violations", "net", "lines", ...EVENT_KINDS])
        expect(total(summaries, field)).toBe(report[field]);

      if (!filter.rule) return;
      const { headline, trend } = await ruleReport(db, ask(params));
      expect(pick(headline)).toEqual(pick(report));
      expect(trend.states.at(-1)?.violations ?? 0).toBe(report.violations);
    });
    await fc.assert(property, { seed: 11, numRuns: dialect === "sqlite" ? 40 : 12 });
    if (dialect === "sqlite") expect([...seen].sort()).toEqual(["moved", ...EVENT_KINDS].sort());
  });

  test("ends a period where the next begins", async () => {
    vi.stubEnv("IDIOMETER_TIMEZONE", "Europe/Berlin");
    const [january, february] = await Promise.all(
      ["2026-01", "2026-02"].map((period) => healthReport(db, ask({ team: "red", period }))),
    );
    expect(february.violations - february.net).toBe(january.violations);
    expect(pick(february.previous)).toEqual(pick(january));
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { startOfWeek } from "../../../reports/model/presets";
import { sumWeeks } from "../../../reports/rules/weeks";

const WEEK = 7 * 86_400_000;
const MONDAY = startOfWeek(Date.UTC(2024, 0, 3));

test("each week's sum is that of every repository's latest counts", () => {
  const weeks = fc
    .uniqueArray(fc.tuple(fc.nat(20), fc.nat(50), fc.nat(50)), { selector: ([week]) => week })
    .map((rows) =>
      rows.sort(([a], [b]) => a - b).map(([week, ...counts]) => [MONDAY + week * WEEK, ...counts]),
    );
  const newest = MONDAY + 20.5 * WEEK;
  fc.assert(
    fc.property(fc.array(weeks), (repositories) => {
      const expected = [];
      for (let weekStart = MONDAY; weekStart < newest; weekStart += WEEK) {
        const latest = repositories.flatMap((rows) => rows.filter(([start]) => start <= weekStart).slice(-1));
        const total = (position) => latest.reduce((sum, row) => sum + row[position], 0);
        if (latest.length > 0) expected.push({ weekStart, checked: total(1), violations: total(2) });
      }
      expect(sumWeeks(repositories, newest)).toMatchObject(expected);
    }),
    { seed: 4 },
  );
});

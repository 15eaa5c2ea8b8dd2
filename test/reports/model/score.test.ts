import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { score } from "@/lib/score";
import { formatPoints, formatScore } from "@/lib/format";
import { meanScore } from "@/reports/model/score";

const rule = (id: string, weight = 1, countOnly = false) => ({ id, weight, countOnly });
const counts = (checked: number, violations: number) => ({ checked, violations });

describe("the score", () => {
  it("gives each rule a say of its weight times its sites, up to 20", () => {
    const found = { many: counts(100_000, 50_000), few: counts(4, 1), one: counts(1, 1) };
    const expected = (100 * (20 * 0.5 + 2 * 4 * 0.75 + 0)) / (20 + 2 * 4 + 1);
    expect(score(found, [rule("many"), rule("few", 2), rule("one")])).toBeCloseTo(expected, 10);
  });

  it("leaves out count-only rules and rules that the policy does not list", () => {
    const found = { kept: counts(10, 1), banned: counts(30, 30), dropped: counts(30, 30) };
    expect(score(found, [rule("kept"), rule("banned", 1, true)])).toBe(90);
  });

  it("is missing, not 0 or 100, where nothing has a say", () => {
    expect(score({}, [rule("a")])).toBeNull();
    expect(score({ a: counts(5, 1) }, [rule("a", 0)])).toBeNull();
    expect(meanScore([{ score: null, sites: 0 }])).toBeNull();
  });

  it("stays within 0 to 100, and no new violation raises it", () => {
    const aRule = fc.record({ kept: fc.nat(60), broken: fc.nat(60), weight: fc.integer({ min: 1, max: 5 }) });
    const property = fc.property(fc.array(aRule, { minLength: 1, maxLength: 6 }), (found) => {
      const scoreOf = (parts: typeof found) =>
        score(
          Object.fromEntries(parts.map(({ kept, broken }, id) => [id, counts(kept + broken, broken)])),
          parts.map(({ weight }, id) => rule(String(id), weight)),
        );
      const before = scoreOf(found) ?? 100;
      const after = scoreOf(found.with(0, { ...found[0], broken: found[0].broken + 1 }))!;
      expect(before).toBeLessThanOrEqual(100);
      expect(after).toBeGreaterThanOrEqual(0);
      // Past 20 sites a rule's say is fixed; below, the new site adds only say that is broken.
      expect(after).toBeLessThanOrEqual(before + 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("of several parts is their mean by sites", () => {
    const parts = [
      { score: 90, sites: 300 },
      { score: 50, sites: 100 },
      { score: null, sites: 7 },
    ];
    expect(meanScore(parts)).toBe(80);
  });

  it("reads 100 only when it is perfect, and a tiny move reads 0", () => {
    expect([100, 99.99, 87.25, null].map(formatScore)).toEqual(["100", "99.9", "87.3", "–"]);
    expect([-2.34, 0.126, 0.001].map(formatPoints)).toEqual(["2.3", "0.13", "0"]);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { positionAxis, roundTicks, timeAxis, valueAxis, valueTicks } from "@/app/components/charts/axes";
import { pointAt } from "@/app/components/charts/snap";
import type { ChartData, ChartPoint } from "@/reports/render/chart-data";
import { downsample, SLICES } from "@/reports/render/downsample";

const HOUR = 3_600_000;

const pointsOf = (values: (number | null)[], hourOf = (seq: number) => seq): ChartPoint[] =>
  values.map((value, seq) => ({
    seq,
    time: hourOf(seq) * HOUR,
    values: [value],
    change: (value ?? 0) - (values[seq - 1] ?? value ?? 0),
  }));

const chart = (points: ChartPoint[]): ChartData => ({
  unit: "score",
  axis: "time",
  series: ["Score"],
  points,
});

describe("thinning", () => {
  it("keeps, for every commit, a point as low and a fall as deep within one slice of it", () => {
    const step = fc.record({
      value: fc.integer({ min: 0, max: 100 }),
      wait: fc.constantFrom(0, 0, 1, 5, 200),
    });
    const property = fc.property(fc.array(step, { minLength: 2000, maxLength: 3000 }), (steps) => {
      let hour = 0;
      const hours = steps.map(({ wait }) => (hour += wait));
      const points = pointsOf(
        steps.map(({ value }) => value),
        (seq) => hours[seq],
      );
      const kept = downsample(points, "time");
      const slice = (points.at(-1)!.time - points[0].time) / SLICES;
      expect(kept.length).toBeLessThanOrEqual(5 * (SLICES + 1) + 1);
      expect([kept[0], kept.at(-1)]).toEqual([points[0], points.at(-1)]);
      const lost = points.filter((point) => {
        const near = kept.filter((other) => Math.abs(other.time - point.time) <= slice);
        const isAsLow = near.some((other) => other.values[0]! <= point.values[0]!);
        return (
          !isAsLow || !near.some((other) => other.change! <= Math.min(0, point.change!) || point.change! >= 0)
        );
      });
      expect(lost).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 8, endOnFailure: true });
  });

  it("keeps a dip of one commit in any series, and a gap", () => {
    const points = pointsOf(Array(10_000).fill(90)).map((point) => ({
      ...point,
      values: [point.seq === 7001 ? null : 90, point.seq === 4321 ? 79.9 : 80],
    }));
    const kept = downsample(points, "time").map((point) => point.seq);
    expect(kept).toEqual(expect.arrayContaining([4321, 4322, 7001]));
    expect(kept.length).toBeLessThan(400);
  });

  it("leaves a short history whole", () => {
    expect(downsample(pointsOf(Array(300).fill(90)), "time")).toHaveLength(300);
  });
});

describe("the pointer", () => {
  const data = chart(pointsOf(Array.from({ length: 1000 }, (_, seq) => (seq < 500 ? 95 : 90))));

  it("means the commit that made a dip when it is a few pixels off, and else the nearest", () => {
    expect(pointAt(data, 504 * HOUR, 999 * HOUR)?.seq).toBe(500);
    expect(pointAt(data, 520.2 * HOUR, 999 * HOUR)?.seq).toBe(520);
  });
});

describe("the axes", () => {
  it("hug the scores, and never pass 0 or 100", () => {
    expect(valueTicks(chart(pointsOf([93.2, 95.1])))).toEqual([93, 93.5, 94, 94.5, 95, 95.5]);
    expect(valueTicks(chart(pointsOf([100, 100])))).toEqual([99, 99.2, 99.4, 99.6, 99.8, 100]);
    expect(valueTicks(chart(pointsOf([0, null])))[0]).toBe(0);
  });

  it("count violations from zero in whole numbers", () => {
    expect(valueTicks({ ...chart(pointsOf([2, 3])), unit: "violations" })).toEqual([0, 1, 2, 3]);
    expect(valueTicks({ ...chart(pointsOf([132, 132])), unit: "violations" })[0]).toBe(0);
  });

  const labelsOf = (values) => {
    const axis = valueAxis(valueTicks({ ...chart(pointsOf(values)), unit: "violations" }));
    return axis.ticks.map(axis.tickFormatter);
  };

  it("shorten large counts only where that rounds none", () => {
    expect(labelsOf([0, 2400])).toEqual(["0", "500", "1K", "1.5K", "2K", "2.5K"]);
    expect(labelsOf([1999, 2003])).toEqual(["1,999", "2,000", "2,001", "2,002", "2,003"]);
  });

  it("never give two counts one label", () => {
    const property = fc.property(fc.nat(5_000_000), fc.nat(5000), (low, rise) => {
      const labels = labelsOf([low, low + rise]);
      expect(new Set(labels).size).toBe(labels.length);
    });
    fc.assert(property, { seed: 7 });
  });

  it("enclose every count, in whole steps", () => {
    const property = fc.property(fc.integer({ min: -500, max: 5000 }), fc.nat(300), (low, rise) => {
      const ticks = roundTicks(low, low + rise, 1);
      expect([ticks[0] <= low, ticks.at(-1) >= low + rise, ticks.length > 1]).toEqual([true, true, true]);
      expect(ticks.filter((tick) => !Number.isInteger(tick))).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });

  it.each([
    ["2025-12-31T06:00Z", "2026-01-02T06:00Z", ["1 Jan 2026", "2 Jan 2026"]],
    ["2026-03-01T06:00Z", "2026-03-03T06:00Z", ["2 Mar", "3 Mar"]],
    ["2025-03-10", "2026-03-10", ["Apr 2025", "Jul 2025", "Oct 2025", "Jan 2026"]],
  ])("label %s to %s", (from, to, labels) => {
    const { ticks, tickFormatter } = timeAxis(Date.parse(from), Date.parse(to));
    expect(ticks.map(tickFormatter)).toEqual(labels);
  });

  it("label years of history by year", () => {
    const points = ["2019-03-26", "2023-08-22"].map((date) => ({ time: Date.parse(date), values: [90] }));
    const { ticks, tickFormatter } = positionAxis(chart(points));
    expect(ticks.map(tickFormatter)).toEqual(["2020", "2021", "2022", "2023"]);
  });
});

import { type ChartData, type ChartPoint, positionOf } from "./chart-data";

/** Slices of the axis: each is about six pixels of a wide chart. */
export const SLICES = 170;
/** Up to this many points are all drawn. */
const FEW = 500;

/** The points of one slice that its picture needs, by index. */
function essentials(points: readonly ChartPoint[], first: number, last: number): number[] {
  const kept = [last];
  const seriesCount = points[first]?.values.length ?? 0;
  for (let series = 0; series < seriesCount; series++) {
    const valueAt = (index: number): number | null => points[index]?.values[series] ?? null;
    const best = { low: Infinity, high: -Infinity, fall: 0, rise: 0 };
    const at = { low: last, high: last, fall: last, rise: last, gap: last };
    for (let index = first; index <= last; index++) {
      const value = valueAt(index);
      const before = valueAt(index - 1);
      if (value === null) {
        if (before !== null) at.gap = index;
        continue;
      }
      const step = value - (before ?? value);
      if (value < best.low) [best.low, at.low] = [value, index];
      if (value > best.high) [best.high, at.high] = [value, index];
      if (step < best.fall) [best.fall, at.fall] = [step, index];
      if (step > best.rise) [best.rise, at.rise] = [step, index];
    }
    kept.push(...Object.values(at));
  }
  return kept;
}

/**
 * Fewer points that draw the same picture. Each slice of the axis keeps, for every series, its lowest
 * and highest value, the commits with the largest fall and rise, a gap, and its last point.
 */
export function downsample(points: readonly ChartPoint[], axis: ChartData["axis"]): ChartPoint[] {
  const positions = points.map((point) => positionOf(axis, point));
  if (points.length <= FEW) return [...points];
  const start = positions[0] ?? 0;
  const width = ((positions.at(-1) ?? 0) - start) / SLICES || 1;
  const sliceAt = (index: number): number => Math.floor(((positions[index] ?? Infinity) - start) / width);
  const kept = new Set([0]);
  for (let first = 0, index = 0; index < points.length; index++) {
    if (sliceAt(index + 1) === sliceAt(index)) continue;
    for (const essential of essentials(points, first, index)) kept.add(essential);
    first = index + 1;
  }
  return points.filter((_, index) => kept.has(index));
}

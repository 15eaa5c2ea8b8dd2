import { positionOf, type ChartData, type ChartPoint } from "@/reports/render/chart-data";

/** How far from the pointer a commit can draw it, as a share of the axis: about six pixels. */
const REACH = 0.006;
/** A neighbour must have moved the line this many times as far to take the pointer. */
const PULL = 2;

/**
 * The point that a pointer at `position` means. Many commits can share a pixel, and someone who
 * points at a dip wants the commit that made it, so the largest move nearby wins.
 */
export function pointAt(
  { axis, points }: ChartData,
  position: number,
  axisLength: number,
): ChartPoint | undefined {
  const distance = (index: number): number =>
    Math.abs(positionOf(axis, points[index] ?? { time: 0 }) - position);
  const move = (index: number): number => {
    const { change, values = [] } = points[index] ?? {};
    const steps = values.map(
      (value, series) => (value ?? 0) - (points[index - 1]?.values[series] ?? value ?? 0),
    );
    // Thinning may have dropped the commit before, so the first series brings its own step.
    return Math.max(...steps.with(0, change ?? 0).map(Math.abs));
  };
  let nearest = 0;
  let largest: number | undefined;
  points.forEach((_, index) => {
    if (distance(index) <= distance(nearest)) nearest = index;
    if (distance(index) <= REACH * axisLength && (largest === undefined || move(index) > move(largest)))
      largest = index;
  });
  return points[largest !== undefined && move(largest) > PULL * move(nearest) ? largest : nearest];
}

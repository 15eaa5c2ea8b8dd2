import { positionOf, type ChartData, type ChartPoint } from "../../../reports/chart-data";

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
  const distance = (point: ChartPoint): number => Math.abs(positionOf(axis, point) - position);
  const move = (point: ChartPoint): number => Math.abs(point.change ?? 0);
  let nearest = points[0];
  let largest: ChartPoint | undefined;
  for (const point of points) {
    if (nearest && distance(point) <= distance(nearest)) nearest = point;
    if (distance(point) <= REACH * axisLength && (!largest || move(point) > move(largest))) largest = point;
  }
  return nearest && largest && move(largest) > PULL * move(nearest) ? largest : nearest;
}

import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import { formatCount, formatDate } from "@/lib/format";
import { configuredZone, parseWeek } from "@/reports/model/calendar";
import type { WeeklyTrend } from "@/reports/render/lines";

const [WIDTH, HEIGHT] = [560, 130];
const MARGIN = { top: 12, right: 8, bottom: 22, left: 44 };
const LINE_COLOUR = "#6d6df3";

const weekStart = (week: string): string => formatDate(parseWeek(week, configuredZone()).firstDay);

/** Plain SVG, so it needs no script. Its axis spans the values and the goal. */
export function LineChart({ trend, label }: { trend: WeeklyTrend; label: string }): ReactNode {
  const { goal } = trend;
  const points = trend.weeks.flatMap(({ week, value }) => (value === null ? [] : [{ week, value }]));
  if (points.length < 2) return null;
  const values = [...points.map(({ value }) => value), ...(goal === undefined ? [] : [goal])];
  const [left, right] = [MARGIN.left, WIDTH - MARGIN.right];
  const x = scaleLinear([0, points.length - 1], [left, right]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const y = scaleLinear(low < high ? [low, high] : [0, high || 1], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(
    3,
  );
  const ticks = y.ticks(3).filter((tick) => Number.isInteger(tick) || !values.every(Number.isInteger));
  const path = points.map(({ value }, index) => `${x(index).toFixed(1)},${y(value).toFixed(1)}`).join(" ");
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      fill="currentColor"
      fontSize={11}
      style={{ display: "block", width: "100%", maxWidth: 1.25 * WIDTH, marginTop: 8 }}
    >
      {ticks.map((tick) => (
        <g key={tick}>
          <path d={`M${left} ${y(tick)}H${right}`} stroke="currentColor" opacity={0.15} />
          <text x={left - 6} y={y(tick) + 4} textAnchor="end">
            {formatCount(tick)}
          </text>
        </g>
      ))}
      {goal !== undefined && (
        <g>
          <path d={`M${left} ${y(goal)}H${right}`} stroke="currentColor" strokeDasharray="4 4" />
          <text x={left + 4} y={y(goal) - 4}>{`Goal: ${formatCount(goal)}`}</text>
        </g>
      )}
      <polyline points={path} fill="none" stroke={LINE_COLOUR} strokeWidth={2} strokeLinejoin="round" />
      <text x={left} y={HEIGHT - 4}>{`Week of ${weekStart(points[0]!.week)}`}</text>
      <text x={right} y={HEIGHT - 4} textAnchor="end">{`Week of ${weekStart(points.at(-1)!.week)}`}</text>
    </svg>
  );
}

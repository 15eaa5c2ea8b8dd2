import type { ReactNode } from "react";
import {
  useActiveTooltipDataPoints,
  useActiveTooltipLabel,
  useIsTooltipActive,
  usePlotArea,
  useXAxisScale,
  useYAxisScale,
} from "recharts";
import { type ChartData, type ChartPoint, positionOf, tagRank } from "@/reports/render/chart-data";
import { seriesColour } from "./axes";

const TAG_LETTER_WIDTH = 6;
const TAG_GAP = 14;

/** A tick for every tag, and a name and a line for those that have room. */
export function TagMarks({ data }: { data: ChartData }): ReactNode {
  const area = usePlotArea();
  const scale = useXAxisScale();
  if (!area || !scale || !data.tags?.length) return null;
  const marks = data.tags.map((tag) => {
    const x = scale(positionOf(data.axis, tag)) ?? 0;
    const half = (tag.name.length * TAG_LETTER_WIDTH) / 2;
    const centre = Math.min(Math.max(x, area.x + half), area.x + area.width - half);
    return { name: tag.name, x, half, centre };
  });
  const named: typeof marks = [];
  for (const mark of marks.toReversed().sort((a, b) => tagRank(a.name) - tagRank(b.name))) {
    const isClear = named.every(
      (other) => Math.abs(other.centre - mark.centre) > other.half + mark.half + TAG_GAP,
    );
    if (isClear) named.push(mark);
  }
  return (
    <g className="release-tags" pointerEvents="none">
      <path d={marks.map(({ x }) => `M${x} ${area.y - 6}v4`).join("")} stroke="var(--muted)" opacity={0.5} />
      {named.map(({ name, x, centre }) => (
        <g key={name}>
          <path
            d={`M${x} ${area.y}v${area.height}`}
            stroke="var(--muted)"
            strokeDasharray="2 4"
            opacity={0.35}
          />
          <text x={centre} y={area.y - 11} textAnchor="middle" fontSize={11} fill="var(--muted)">
            {name}
          </text>
        </g>
      ))}
    </g>
  );
}

interface CursorProps {
  data: ChartData;
  pointFor: (label: unknown, stepped?: ChartPoint) => ChartPoint | undefined;
}

/** Marks the point that the tooltip describes and that a click would open. */
export function Cursor({ data, pointFor }: CursorProps): ReactNode {
  const area = usePlotArea();
  const xScale = useXAxisScale();
  const yScale = useYAxisScale();
  const point = pointFor(useActiveTooltipLabel(), useActiveTooltipDataPoints<ChartPoint>()?.[0]);
  if (!useIsTooltipActive() || !area || !xScale || !yScale || !point) return null;
  const x = xScale(positionOf(data.axis, point));
  return (
    <g pointerEvents="none">
      <path d={`M${x} ${area.y}v${area.height}`} stroke="var(--muted)" opacity={0.5} />
      {point.values.map((value, index) =>
        value === null ? null : (
          <circle
            key={index}
            cx={x}
            cy={yScale(value)}
            r={4.5}
            fill={seriesColour(data, index)}
            stroke="var(--card)"
          />
        ),
      )}
    </g>
  );
}

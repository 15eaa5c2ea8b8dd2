"use client";

import type { ReactNode } from "react";
import { Area, AreaChart, Tooltip, useXAxisScale, useYAxisScale } from "recharts";
import { DAY, formatCount, formatDate } from "@/lib/format";
import { NO_PERIOD } from "@/reports/model/parameters";
import type { WeekFlow } from "@/reports/repository/trend";
import { type ByColumn, byRow } from "@/app/components/by-column";
import { useNavigation } from "@/app/components/use-navigation";
import { roundTicks, timeAxis, valueAxis } from "./axes";
import { Grid, MARGIN, positionOfEvent } from "./grid";
import { Legend, Swatch } from "./legend";

const WEEK = 7 * DAY;
const FLOWS = [
  { key: "introduced", label: "Introduced", colour: "var(--series-bad)" },
  { key: "fixed", label: "Fixed", colour: "var(--series-good)" },
  { key: "removed", label: "Removed with their code", colour: "var(--series-quiet)" },
] as const;

const WIDEST_BAR = 24;

/** The middle of a week, and how far each of its bars reaches from zero. */
type Row = Record<"x" | (typeof FLOWS)[number]["key"], number>;

/** One path for each kind of bar: a decade has some 1,500 of them, too many for an element each. */
function Bars({ rows }: { rows: readonly Row[] }): ReactNode {
  const x = useXAxisScale();
  const y = useYAxisScale();
  if (!x || !y) return null;
  const start = rows[0]?.x ?? 0;
  const width = Math.min(
    WIDEST_BAR,
    Math.max(1, 0.75 * ((x(start + WEEK / 2) ?? 0) - (x(start - WEEK / 2) ?? 0))),
  );
  return FLOWS.toReversed().map(({ key, colour }) => {
    const bars = rows.filter((row) => row[key] !== 0).map((row) => `M${x(row.x)} ${y(0)}V${y(row[key])}`);
    return <path key={key} className="week-bars" d={bars.join("")} stroke={colour} strokeWidth={width} />;
  });
}

function WeekTooltip({ week }: { week: WeekFlow }): ReactNode {
  return (
    <div role="status" className="card grid gap-1 p-3 text-[13px] shadow-lg">
      <p className="text-xs text-muted">Week of {formatDate(week.week)}</p>
      {FLOWS.map(({ key, label, colour }) => (
        <p key={key} className="flex items-center gap-2">
          <Swatch colour={colour} />
          <span className="mr-auto pr-3 text-muted">{label}</span>
          <b className="font-semibold">{formatCount(week[key])}</b>
        </p>
      ))}
    </div>
  );
}

/** Findings introduced each week, above the line, against those that ended, below it. A click narrows the range to a week. */
export function FlowChart({
  flows,
  from,
  to,
  height,
}: {
  flows: ByColumn<WeekFlow>;
  from: string;
  to: string;
  height: number;
}): ReactNode {
  const { refine } = useNavigation();
  const weeks = byRow(flows);
  const rows = weeks.map((week) => ({
    x: Date.parse(week.week) + WEEK / 2,
    introduced: week.introduced,
    fixed: -week.fixed,
    removed: -week.fixed - week.removed,
  }));
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last) return null;
  const domain: [number, number] = [first.x - WEEK / 2, last.x + WEEK / 2];
  const vertical = valueAxis(
    roundTicks(
      Math.min(...rows.map((row) => row.removed)),
      Math.max(...rows.map((row) => row.introduced)),
      1,
    ),
  );
  const weekAt = (position: unknown): WeekFlow | undefined =>
    weeks[Math.min(weeks.length - 1, Math.floor((Number(position) - domain[0]) / WEEK))];
  const narrow = (week: WeekFlow | undefined): void => {
    const sunday = week && new Date(Date.parse(week.week) + 6 * DAY).toISOString().slice(0, 10);
    // A week at the range's edge is drawn only as far as the range reaches.
    if (week && sunday)
      refine({ ...NO_PERIOD, from: week.week > from ? week.week : from, to: sunday < to ? sunday : to });
  };
  return (
    <figure className="select-none">
      <div onClick={(event) => narrow(weekAt(positionOfEvent(event, domain, vertical)))}>
        <AreaChart
          responsive
          data={rows}
          aria-label="Findings introduced, fixed and removed each week. The arrow keys step through the weeks."
          style={{ width: "100%", height, cursor: "pointer" }}
          margin={MARGIN}
        >
          <Grid horizontal={timeAxis(...domain)} vertical={vertical} label="Findings" />
          {/* It draws nothing, but the tooltip needs a series to follow. */}
          <Area dataKey="introduced" stroke="none" fill="none" activeDot={false} isAnimationActive={false} />
          <Bars rows={rows} />
          <Tooltip
            isAnimationActive={false}
            cursor={{ stroke: "var(--muted)", opacity: 0.5 }}
            content={({ label }) => {
              const week = weekAt(label);
              return week && <WeekTooltip week={week} />;
            }}
          />
        </AreaChart>
      </div>
      <Legend series={FLOWS} />
    </figure>
  );
}

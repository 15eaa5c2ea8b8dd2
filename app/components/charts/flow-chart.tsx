"use client";

import type { ReactNode } from "react";
import { Area, AreaChart, Tooltip } from "recharts";
import { DAY, formatCount, formatDate } from "../../../reports/format";
import type { WeekFlow } from "../../../reports/headline";
import { useNavigation } from "../use-navigation";
import { roundTicks, timeAxis } from "./axes";
import { Grid, MARGIN, positionOfEvent } from "./grid";
import { Legend, Swatch } from "./legend";

const WEEK = 7 * DAY;
const FLOWS = [
  { key: "introduced", label: "Introduced", colour: "var(--series-bad)" },
  { key: "fixed", label: "Fixed", colour: "var(--series-good)" },
  { key: "removed", label: "Removed with their code", colour: "var(--series-quiet)" },
] as const;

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
export function FlowChart({ weeks }: { weeks: readonly WeekFlow[] }): ReactNode {
  const { refine } = useNavigation();
  const rows = weeks.map((week) => ({
    x: Date.parse(week.week) + WEEK / 2,
    introduced: week.introduced,
    fixed: -week.fixed,
    removed: -week.fixed - week.removed,
  }));
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last) return null;
  const domain: [number, number] = [first.x - WEEK / 2, last.x + WEEK / 2];
  const ticks = roundTicks(
    Math.min(...rows.map((row) => row.removed)),
    Math.max(...rows.map((row) => row.introduced)),
    1,
  );
  const weekAt = (position: unknown): WeekFlow | undefined =>
    weeks[Math.min(weeks.length - 1, Math.floor((Number(position) - domain[0]) / WEEK))];
  const narrow = (week: WeekFlow | undefined): void => {
    const sunday = week && new Date(Date.parse(week.week) + 6 * DAY).toISOString().slice(0, 10);
    if (week) refine({ range: undefined, from: week.week, to: sunday });
  };
  return (
    <figure className="select-none">
      <div onClick={(event) => narrow(weekAt(positionOfEvent(event, domain)))}>
        <AreaChart
          responsive
          // Areas, not bars: a decade has some 1,500 of them, and an area is one path. The ends close the outer weeks.
          data={[{ ...first, x: domain[0] }, ...rows, { ...last, x: domain[1] }]}
          aria-label="Findings introduced, fixed and removed each week. The arrow keys step through the weeks."
          style={{ width: "100%", height: 220, cursor: "pointer" }}
          margin={MARGIN}
        >
          <Grid horizontal={timeAxis(...domain)} ticks={ticks} label="Findings" />
          {FLOWS.toReversed().map(({ key, colour }) => (
            <Area
              key={key}
              dataKey={key}
              type="step"
              stroke="none"
              fill={colour}
              fillOpacity={1}
              baseValue={0}
              activeDot={false}
              isAnimationActive={false}
            />
          ))}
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

"use client";

import { type MouseEvent, type ReactNode, useId, useMemo, useRef, useState } from "react";
import { Area, AreaChart, ReferenceArea, Tooltip } from "recharts";
import { NO_PERIOD } from "@/reports/model/parameters";
import { type ChartData, type ChartPoint, type ChartTag, positionOf } from "@/reports/render/chart-data";
import { type ByColumn, byRow } from "@/app/components/by-column";
import { LoadingBar } from "@/app/components/loading-bar";
import { useNavigation } from "@/app/components/use-navigation";
import { positionAxis, seriesColour, valueAxis, valueTicks } from "./axes";
import { ConfigMarks } from "./config-marks";
import { Grid, MARGIN, positionOfEvent } from "./grid";
import { Legend } from "./legend";
import { Cursor, TagMarks } from "./overlays";
import { PointTooltip } from "./point-tooltip";
import { pointAt } from "./snap";

const MOST_DOTS = 40;
/** A press that travels fewer pixels than this is a click. */
const LEAST_DRAG = 8;
const TAGS_HEIGHT = 26;

export interface TrendOptions {
  /** What the vertical axis measures, such as "Score". */
  label: string;
  /** A repository's list of commits. With it, a click opens a point's commit and a drag zooms. */
  commitsLink?: string;
  /** For each series after the first, the page without it. */
  removeLinks?: string[];
  height: number;
}

interface Props extends TrendOptions {
  chart: Omit<ChartData, "points" | "tags">;
  points: ByColumn<ChartPoint>;
  tags: ByColumn<ChartTag>;
}

export function TrendDrawing({
  chart,
  points,
  tags,
  label,
  commitsLink,
  removeLinks,
  height,
}: Props): ReactNode {
  const data = useMemo(() => ({ ...chart, points: byRow(points), tags: byRow(tags) }), [chart, points, tags]);
  const { isLoading, open, refine } = useNavigation();
  const gradient = useId();
  const press = useRef<{ x: number; point: ChartPoint }>(null);
  const described = useRef<ChartPoint>(undefined);
  const [dragged, setDragged] = useState<[ChartPoint, ChartPoint]>();
  const [isStepping, setStepping] = useState(false);
  const horizontal = useMemo(() => positionAxis(data), [data]);
  const rows = useMemo(
    () => data.points.map((point) => ({ ...point, x: positionOf(data.axis, point) })),
    [data],
  );

  if (!data.points.some((point) => point.values.some((value) => value !== null))) {
    return (
      <p className="grid place-items-center text-muted" style={{ height }}>
        No code was checked in this range.
      </p>
    );
  }

  const vertical = valueAxis(valueTicks(data));
  // The arrow keys reach every point, where the pointer snaps to a large move nearby.
  const pointFor = (position: unknown, stepped?: ChartPoint): ChartPoint | undefined => {
    if (isStepping && stepped) return stepped;
    return position == null
      ? undefined
      : pointAt(data, Number(position), horizontal.domain[1] - horizontal.domain[0]);
  };
  const openCommit = (point: ChartPoint | undefined): void => {
    if (commitsLink && point?.sha) open(commitsLink.replace(/\?|$/, `/${point.sha}$&`));
  };
  const endPress = (): void => {
    press.current = null;
    setDragged(undefined);
  };
  // The tooltip snaps from the nearest point, and a click must open what the tooltip names.
  const pointUnder = (event: MouseEvent): ChartPoint | undefined => {
    const nearest = pointAt(data, positionOfEvent(event, horizontal.domain, vertical), 0);
    return nearest && pointFor(positionOf(data.axis, nearest));
  };
  const pointer = {
    onMouseDown(event: MouseEvent): void {
      const point = pointUnder(event);
      if (point && event.button === 0) press.current = { x: event.clientX, point };
    },
    onMouseMove(event: MouseEvent): void {
      const point = press.current && pointUnder(event);
      if (press.current && point) setDragged([press.current.point, point]);
    },
    onMouseUp(event: MouseEvent): void {
      const [start, point] = [press.current, pointUnder(event)];
      endPress();
      if (!start || !point) return;
      if (Math.abs(event.clientX - start.x) < LEAST_DRAG) return openCommit(start.point);
      const [from, to] = event.clientX > start.x ? [start.point, point] : [point, start.point];
      refine({ ...NO_PERIOD, from: from.sha, to: to.sha });
    },
    onMouseLeave: endPress,
  };

  return (
    <figure
      className="trend-chart select-none"
      onKeyDown={(event) => (event.key === "Enter" ? openCommit(described.current) : setStepping(true))}
      onMouseMove={() => setStepping(false)}
    >
      <div {...(commitsLink && pointer)}>
        <AreaChart
          responsive
          data={rows}
          aria-label={`${label} over time. The arrow keys step through its points${commitsLink ? "; Enter opens a commit" : ""}.`}
          style={{ width: "100%", height, cursor: commitsLink ? "pointer" : undefined }}
          margin={data.tags.length > 0 ? { ...MARGIN, top: TAGS_HEIGHT } : MARGIN}
        >
          <linearGradient id={gradient} x1="0" y1="0" x2="0" y2="1">
            <stop offset="0" stopColor={seriesColour(data, 0)} stopOpacity={0.26} />
            <stop offset="1" stopColor={seriesColour(data, 0)} stopOpacity={0.04} />
          </linearGradient>
          <Grid horizontal={horizontal} vertical={vertical} label={label} />
          <TagMarks data={data} />
          {data.series.map((name, index) => (
            <Area
              key={index}
              name={name}
              dataKey={`values[${index}]`}
              // A commit's state holds until the next commit.
              type={data.points[0]?.sha ? "stepAfter" : "linear"}
              stroke={seriesColour(data, index)}
              strokeWidth={1.75}
              fill={data.series.length === 1 ? `url(#${gradient})` : "none"}
              dot={rows.length <= MOST_DOTS && { r: 2, fill: seriesColour(data, index), fillOpacity: 1 }}
              activeDot={false}
              isAnimationActive={false}
            />
          ))}
          {dragged && (
            <ReferenceArea
              x1={positionOf(data.axis, dragged[0])}
              x2={positionOf(data.axis, dragged[1])}
              fill="var(--accent)"
              fillOpacity={0.12}
            />
          )}
          <ConfigMarks data={data} />
          <Cursor data={data} pointFor={pointFor} />
          <Tooltip
            cursor={false}
            filterNull={false}
            isAnimationActive={false}
            content={({ label: position, payload }) => {
              described.current = pointFor(position, payload?.[0]?.payload as ChartPoint | undefined);
              return described.current && <PointTooltip data={data} point={described.current} />;
            }}
          />
        </AreaChart>
      </div>
      {data.series.length > 1 && (
        <Legend
          series={data.series.map((name, index) => ({
            label: name,
            colour: seriesColour(data, index),
            removeLink: removeLinks?.[index - 1],
          }))}
        />
      )}
      <LoadingBar isLoading={isLoading} />
    </figure>
  );
}

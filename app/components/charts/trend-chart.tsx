"use client";

import { useId, useMemo, useRef, useState, type ReactNode } from "react";
import { Area, AreaChart, ReferenceArea, Tooltip } from "recharts";
import { positionOf, type ChartData, type ChartPoint } from "../../../reports/chart-data";
import { withQuery, type Query } from "../../../reports/query";
import { LoadingBar } from "../link";
import { useNavigation } from "../use-navigation";
import { positionAxis, seriesColour, valueTicks } from "./axes";
import { Grid } from "./grid";
import { Legend } from "./legend";
import { Cursor, TagMarks } from "./overlays";
import { PointTooltip } from "./point-tooltip";
import { pointAt } from "./snap";

const MOST_DOTS = 60;
/** A press that travels fewer pixels than this is a click. */
const LEAST_DRAG = 8;
const SHA_IN_URL = 12;

interface Props {
  data: ChartData;
  /** What the vertical axis measures, such as "Score". */
  label: string;
  /** A repository's list of commits. With it, a click opens a point's commit and a drag zooms. */
  commitsPath?: string;
  /** The rule and package that the commit's page then opens on. */
  commitQuery?: Query;
  height?: number;
}

export function TrendChart({ data, label, commitsPath, commitQuery = {}, height = 300 }: Props): ReactNode {
  const { isLoading, open, refine } = useNavigation();
  const gradient = useId();
  const press = useRef<{ x: number; point: ChartPoint }>(null);
  const described = useRef<ChartPoint>(undefined);
  const [dragged, setDragged] = useState<[ChartPoint, ChartPoint]>();
  const horizontal = useMemo(() => positionAxis(data), [data]);
  const rows = useMemo(
    () => data.points.map((point) => ({ ...point, x: positionOf(data.axis, point) })),
    [data],
  );

  if (!data.points.some((point) => point.values.some((value) => value !== null))) {
    return (
      <p className="grid place-items-center text-muted" style={{ height }}>
        Nothing was checked in this range, so there is nothing to draw.
      </p>
    );
  }

  const pointFor = (position: unknown): ChartPoint | undefined =>
    position == null
      ? undefined
      : pointAt(data, Number(position), horizontal.domain[1] - horizontal.domain[0]);
  const openCommit = (point: ChartPoint | undefined): void => {
    if (commitsPath && point?.sha) open(withQuery(`${commitsPath}/${point.sha}`, commitQuery));
  };
  const endPress = (): void => {
    press.current = null;
    setDragged(undefined);
  };
  const release = (x: number, point: ChartPoint | undefined): void => {
    const start = press.current;
    endPress();
    if (!start || Math.abs(x - start.x) < LEAST_DRAG) return openCommit(point);
    if (!point || point === start.point) return;
    const [from, to] = x > start.x ? [start.point, point] : [point, start.point];
    refine({ range: undefined, from: from.sha?.slice(0, SHA_IN_URL), to: to.sha?.slice(0, SHA_IN_URL) });
  };

  return (
    <figure
      className="trend-chart select-none"
      onKeyDown={(event) => event.key === "Enter" && openCommit(described.current)}
    >
      <AreaChart
        responsive
        data={rows}
        aria-label={`${label} over time. The arrow keys step through its points${commitsPath ? "; Enter opens a commit" : ""}.`}
        style={{ width: "100%", height, cursor: commitsPath ? "pointer" : undefined }}
        margin={{ top: data.tags?.length ? 26 : 10, right: 8, bottom: 0, left: 0 }}
        onMouseDown={({ activeLabel }, event) => {
          const point = pointFor(activeLabel);
          if (commitsPath && point) press.current = { x: event.clientX, point };
        }}
        onMouseMove={({ activeLabel }) => {
          const point = pointFor(activeLabel);
          if (press.current && point) setDragged([press.current.point, point]);
        }}
        onMouseUp={({ activeLabel }, event) => release(event.clientX, pointFor(activeLabel))}
        onMouseLeave={endPress}
      >
        <linearGradient id={gradient} x1="0" y1="0" x2="0" y2="1">
          <stop offset="0" stopColor={seriesColour(0)} stopOpacity={0.26} />
          <stop offset="1" stopColor={seriesColour(0)} stopOpacity={0.04} />
        </linearGradient>
        <Grid horizontal={horizontal} ticks={valueTicks(data)} label={label} />
        <TagMarks data={data} />
        {data.series.map((name, index) => (
          <Area
            key={index}
            name={name}
            dataKey={`values[${index}]`}
            // A commit's state holds until the next commit.
            type={data.points[0]?.sha ? "stepAfter" : "linear"}
            stroke={seriesColour(index)}
            strokeWidth={1.75}
            fill={data.series.length === 1 ? `url(#${gradient})` : "none"}
            dot={rows.length <= MOST_DOTS && { r: 2, fill: seriesColour(index), fillOpacity: 1 }}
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
        <Cursor data={data} pointFor={pointFor} />
        <Tooltip
          cursor={false}
          filterNull={false}
          isAnimationActive={false}
          content={({ label: position }) => {
            described.current = pointFor(position);
            return described.current && <PointTooltip data={data} point={described.current} />;
          }}
        />
      </AreaChart>
      {data.series.length > 1 && (
        <Legend series={data.series.map((name, index) => ({ label: name, colour: seriesColour(index) }))} />
      )}
      <LoadingBar isLoading={isLoading} />
    </figure>
  );
}

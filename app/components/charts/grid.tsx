import type { MouseEvent, ReactNode } from "react";
import { CartesianGrid, XAxis, YAxis } from "recharts";
import type { PositionAxis } from "./axes";

const TEXT = { fill: "var(--muted)", fontSize: 12 };
const STYLE = { tickLine: false, axisLine: false, tick: TEXT };
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 2 });

const AXIS_WIDTH = 58;
export const MARGIN = { top: 10, right: 8, bottom: 0, left: 0 };

/**
 * Where on the horizontal axis an event on a chart happened. Recharts' own answer lags a frame
 * behind, so a tap or a quick click would get the place of the one before.
 */
export function positionOfEvent(event: MouseEvent, [start, end]: PositionAxis["domain"]): number {
  const { left, width } = event.currentTarget.getBoundingClientRect();
  const share = (event.clientX - left - AXIS_WIDTH) / (width - AXIS_WIDTH - MARGIN.right);
  return start + (end - start) * Math.min(1, Math.max(0, share));
}

interface Props {
  /** Rows lie along it by their `x`. */
  horizontal: PositionAxis;
  ticks: number[];
  label: string;
}

/** A chart's axes and lines. What is drawn below zero is labelled by its size. */
export function Grid({ horizontal, ticks, label }: Props): ReactNode {
  return (
    <>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis {...STYLE} {...horizontal} dataKey="x" type="number" minTickGap={28} tickMargin={8} />
      <YAxis
        {...STYLE}
        ticks={ticks}
        domain={[ticks[0] ?? 0, ticks.at(-1) ?? 1]}
        width={AXIS_WIDTH}
        tickFormatter={(value: number) => COMPACT.format(Math.abs(value))}
        label={{ value: label, angle: -90, position: "insideLeft", textAnchor: "middle", ...TEXT }}
      />
    </>
  );
}

import type { MouseEvent, ReactNode } from "react";
import { CartesianGrid, XAxis, YAxis } from "recharts";
import type { PositionAxis, ValueAxis } from "./axes";

const TEXT = { fill: "var(--muted)", fontSize: 12 };
const STYLE = { tickLine: false, axisLine: false, tick: TEXT };

export const MARGIN = { top: 10, right: 8, bottom: 0, left: 0 };

/**
 * Where on the horizontal axis an event on a chart happened. Recharts' own answer lags a frame
 * behind, so a tap or a quick click would get the place of the one before.
 */
export function positionOfEvent(
  event: MouseEvent,
  [start, end]: PositionAxis["domain"],
  vertical: ValueAxis,
): number {
  const { left, width } = event.currentTarget.getBoundingClientRect();
  const share = (event.clientX - left - vertical.width) / (width - vertical.width - MARGIN.right);
  return start + (end - start) * Math.min(1, Math.max(0, share));
}

interface Props {
  /** Rows lie along it by their `x`. */
  horizontal: PositionAxis;
  vertical: ValueAxis;
  label: string;
}

/** A chart's axes and lines. */
export function Grid({ horizontal, vertical, label }: Props): ReactNode {
  return (
    <>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis {...STYLE} {...horizontal} dataKey="x" type="number" minTickGap={28} tickMargin={8} />
      <YAxis
        {...STYLE}
        {...vertical}
        domain={[vertical.ticks[0] ?? 0, vertical.ticks.at(-1) ?? 1]}
        label={{ value: label, angle: -90, position: "insideLeft", textAnchor: "middle", ...TEXT }}
      />
    </>
  );
}

import type { ReactNode } from "react";
import { CartesianGrid, XAxis, YAxis } from "recharts";
import type { PositionAxis } from "./axes";

const TEXT = { fill: "var(--muted)", fontSize: 12 };
const STYLE = { tickLine: false, axisLine: false, tick: TEXT };
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 2 });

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
        width={58}
        tickFormatter={(value: number) => COMPACT.format(Math.abs(value))}
        label={{ value: label, angle: -90, position: "insideLeft", textAnchor: "middle", ...TEXT }}
      />
    </>
  );
}

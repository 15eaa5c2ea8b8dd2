import type { ReactNode } from "react";
import { formatCount, formatPoints } from "@/lib/format";

interface Props {
  /** Null where one of its ends has no score. */
  value: number | null;
  /** More points are good; more violations and more density are bad; more sites are neither. */
  unit?: "points" | "violations" | "density" | "sites";
}

/** A move, told by an arrow as well as a colour. */
export function Change({ value, unit = "points" }: Props): ReactNode {
  if (value === null) return <span className="text-muted">–</span>;
  const size = unit === "points" || unit === "density" ? formatPoints(value) : formatCount(Math.abs(value));
  if (size === "0") return <span className="text-muted">±0</span>;
  const isUp = value > 0;
  const tone = unit === "sites" ? "text-muted" : isUp === (unit === "points") ? "text-good" : "text-bad";
  return (
    <span
      className={`font-medium whitespace-nowrap ${tone}`}
      title={`${isUp ? "Up" : "Down"} ${size} ${unit}`}
    >
      {`${isUp ? "↑" : "↓"} ${size}`}
    </span>
  );
}

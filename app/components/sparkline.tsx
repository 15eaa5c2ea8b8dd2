import type { ReactNode } from "react";

const HEIGHT = 22;
const MARGIN = 2;
/** The height stands for at least this much, so that a flutter does not look like a slide. */
const LEAST_SPREAD = 1;

/** Evenly spaced values; null is a gap. The numbers beside it say the same for screen readers. */
export function Sparkline({
  values,
  width = 72,
}: {
  values: readonly (number | null)[];
  width?: number;
}): ReactNode {
  const known = values.filter((value) => value !== null);
  if (known.length === 0) return null;
  const low = Math.min(...known);
  const high = Math.max(...known);
  const spread = Math.max(high - low, LEAST_SPREAD);
  const drawn = values.length === 1 ? [...values, ...values] : values;
  const steps = drawn.map((value, index) => {
    if (value === null) return "";
    const follows = (drawn[index - 1] ?? null) !== null;
    // A page has dozens of these, so each is written as short as it can be.
    if (follows && drawn[index - 1] === value && drawn[index + 1] === value) return "";
    const x = Math.round(MARGIN + (index * (width - 2 * MARGIN)) / (drawn.length - 1));
    const y =
      Math.round(10 * (HEIGHT / 2 - ((value - (low + high) / 2) / spread) * (HEIGHT - 2 * MARGIN))) / 10;
    return follows ? ` ${x} ${y}` : `M${x} ${y} ${x} ${y}`;
  });
  return (
    <svg aria-hidden width={width} height={HEIGHT} className="sparkline">
      <path d={steps.join("")} />
    </svg>
  );
}

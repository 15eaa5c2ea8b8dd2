import type { ReactNode } from "react";
import { formatCount } from "../../../../lib/format";

/** A number in a table where most are zero, which then recedes. */
export function Count({ value }: { value: number }): ReactNode {
  return value === 0 ? (
    <span className="text-muted">0</span>
  ) : (
    <b className="font-semibold">{formatCount(value)}</b>
  );
}

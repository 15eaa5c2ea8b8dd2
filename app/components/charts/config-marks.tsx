import type { ReactNode } from "react";
import { usePlotArea, useXAxisScale } from "recharts";
import { type ChartData, positionOf } from "@/reports/render/chart-data";

/** A mark on the axis for each change of a config: a triangle for a weakening, and otherwise a dot. */
export function ConfigMarks({ data }: { data: ChartData }): ReactNode {
  const area = usePlotArea();
  const scale = useXAxisScale();
  if (!area || !scale || !data.configChanges?.length) return null;
  const bottom = area.y + area.height;
  return (
    // A press on a mark follows its link, and must not also open the nearest point.
    <g className="config-marks" onMouseDown={(event) => event.stopPropagation()}>
      {data.configChanges.map((mark, index) => {
        const x = scale(positionOf(data.axis, mark)) ?? 0;
        return (
          <a key={index} href={mark.href} tabIndex={-1} aria-hidden>
            <title>{mark.text}</title>
            <circle cx={x} cy={bottom - 5} r={8} fill="transparent" />
            {mark.weakens ? (
              <path d={`M${x - 5} ${bottom - 9}h10l-5 9z`} fill="var(--bad)" />
            ) : (
              <circle cx={x} cy={bottom - 4} r={3} fill="var(--muted)" />
            )}
          </a>
        );
      })}
    </g>
  );
}

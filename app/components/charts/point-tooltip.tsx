import type { ReactNode } from "react";
import { formatCount, formatDate, formatDensity, formatKept, formatScore, shortSha } from "@/lib/format";
import type { ChartData, ChartPoint } from "@/reports/render/chart-data";
import { Change } from "@/app/components/change";
import { seriesColour } from "./axes";
import { Swatch } from "./legend";

export function PointTooltip({ data, point }: { data: ChartData; point: ChartPoint }): ReactNode {
  const isScore = data.unit === "score";
  const tag = data.tags?.find(({ seq }) => seq === point.seq);
  const tags = tag && (tag.others > 0 ? `${tag.name} +${formatCount(tag.others)}` : tag.name);
  return (
    <div role="status" className="card grid w-64 grid-cols-1 gap-1 p-3 text-[13px] shadow-lg">
      <p className="truncate text-xs text-muted">
        {[formatDate(point.time), point.sha && shortSha(point.sha), tags].filter(Boolean).join(" · ")}
      </p>
      {point.subject && <p className="line-clamp-2 font-medium wrap-anywhere">{point.subject}</p>}
      {point.values.map((value, index) => (
        <p key={index} className="flex items-center gap-2">
          <Swatch colour={seriesColour(data, index)} />
          <span className="mr-auto truncate text-muted">{data.series[index]}</span>
          {index === 0 && point.change ? (
            <Change value={point.change} unit={data.unit === "score" ? "points" : data.unit} />
          ) : null}
          <span className="font-semibold">
            {data.unit === "density"
              ? formatDensity(value)
              : isScore || value === null
                ? formatScore(value)
                : formatCount(value)}
          </span>
        </p>
      ))}
      {isScore && point.checked ? (
        <p className="text-xs text-muted">
          Sites that comply: {formatKept(point.checked, point.violations ?? 0)}
        </p>
      ) : null}
    </div>
  );
}

import type { ReactNode } from "react";
import type { Details } from "@/reports/render/details";
import { LineChart } from "@/reports/render/html/line-chart";
import { plainText } from "@/reports/render/lines";
import { HelpRows } from "./help-table";
import { EntryList } from "./sections";

function Folded({
  title,
  isOpen,
  children,
}: {
  title: string;
  isOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={isOpen} className="border-line not-first:border-t print:not-open:hidden">
      <summary className="px-4 py-2.5 font-medium hover:bg-wash/70 sm:px-5">{title}</summary>
      {children}
    </details>
  );
}

interface Props extends Details {
  /** The report's chart, if the summary had no room for it. */
  chart: ReactNode;
  isChartOpen: boolean;
}

/** Only the parts that the reader has opened are printed. */
export function ReportDetails({ tables, sections, chart, isChartOpen }: Props): ReactNode {
  if (!chart && tables.length + sections.length === 0) return null;
  return (
    <section
      aria-label="Details"
      className="min-w-0 overflow-x-clip rounded-xl border border-line bg-card print:not-has-open:hidden"
    >
      {chart && (
        <Folded title="Trend" isOpen={isChartOpen}>
          <div className="px-4 pb-4 sm:px-5">{chart}</div>
        </Folded>
      )}
      {tables.map((table) => (
        <Folded key={table.title} title={table.title}>
          <HelpRows table={table} />
        </Folded>
      ))}
      {sections.map(({ title, entries, more }) => (
        <Folded key={title} title={title}>
          <EntryList
            entries={entries.map(({ trend, ...entry }) => ({
              ...entry,
              chart: trend && <LineChart trend={trend} label={plainText(entry.title)} />,
            }))}
            more={more}
          />
        </Folded>
      ))}
    </section>
  );
}

import type { ReactNode } from "react";
import type { Details } from "@/reports/render/details";
import { LineChart } from "@/reports/render/html/line-chart";
import { plainText } from "@/reports/render/lines";
import { HelpRows } from "./help-table";
import { EntryList } from "./sections";

function Folded({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="border-line not-first:border-t print:not-open:hidden">
      <summary className="px-4 py-2.5 font-medium hover:bg-wash/70 sm:px-5">{title}</summary>
      {children}
    </details>
  );
}

/** Only the parts that the reader has opened are printed. */
export function ReportDetails({ tables, sections }: Details): ReactNode {
  if (tables.length + sections.length === 0) return null;
  return (
    <section
      aria-label="Details"
      className="min-w-0 overflow-hidden rounded-xl border border-line bg-card print:not-has-open:hidden"
    >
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

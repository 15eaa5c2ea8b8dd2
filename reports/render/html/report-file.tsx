import { render } from "@react-email/components";
import type { ReactNode } from "react";
import { formatDateTime } from "@/lib/format";
import { detailsOf } from "@/reports/render/details";
import { periodLine } from "@/reports/render/headlines";
import { commitNamer } from "@/reports/render/lines";
import { summaryOf } from "@/reports/render/summary";
import type { Report } from "@/reports/teams/report";
import { LineChart } from "./line-chart";
import { DARK_STYLES, styled } from "./styles";
import { HelpRows, Items, SummaryCard } from "./summary-card";

const PRINT_STYLES = `@page{size:A4;margin:12mm}
@media print{body{zoom:.66;padding:0!important;background:none!important}main{max-width:none!important}
.card{border:0!important;padding:0!important}.entry{break-inside:avoid}details:not([open]){display:none}}`;

function Folded({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details {...styled("card")}>
      <summary style={{ cursor: "pointer", fontWeight: 600 }}>{title}</summary>
      <div style={{ marginTop: 10 }}>{children}</div>
    </details>
  );
}

/** The whole report in one file, with no script, no request and no line of source. */
export function reportFile(report: Report, base: string | undefined, now: number): Promise<string> {
  const nameCommit = commitNamer();
  const summary = summaryOf(report, nameCommit);
  const { tables, sections } = detailsOf(report, summary, nameCommit);
  const chart = summary.trend.weeks.filter(({ value }) => value !== null).length > 1 && (
    <>
      <h3 {...styled("heading")}>Open findings by week</h3>
      <LineChart trend={summary.trend} label="Open findings by week" />
    </>
  );
  return render(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta httpEquiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{`${summary.title.label}, ${report.period.id} · Idiometer`}</title>
        <style dangerouslySetInnerHTML={{ __html: DARK_STYLES + PRINT_STYLES }} />
      </head>
      <body {...styled("body")}>
        <main style={{ maxWidth: 800, margin: "0 auto" }}>
          <h1 {...styled("masthead")}>
            {`Idiometer report · ${periodLine(report.period)} · Made on ${formatDateTime(now)}`}
          </h1>
          <SummaryCard summary={summary} chart={chart} base={base} />
          {tables.map((table) => (
            <Folded key={table.title} title={table.title}>
              <HelpRows table={table} base={base} />
            </Folded>
          ))}
          {sections.map((section) => (
            <Folded key={section.title} title={section.title}>
              <Items section={section} base={base} />
            </Folded>
          ))}
        </main>
      </body>
    </html>,
  );
}

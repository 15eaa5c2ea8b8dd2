import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import type { SeriesChart } from "@/reports/charts/series";
import { linkTo, reportLink } from "@/reports/model/links";
import { withQuery } from "@/reports/model/parameters";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { detailsOf } from "@/reports/render/details";
import { commitNamer } from "@/reports/render/lines";
import { summaryOf } from "@/reports/render/summary";
import { weeklyChart } from "@/reports/teams/chart";
import type { Report } from "@/reports/teams/report";
import { isQuiet } from "@/reports/teams/verdict";
import { Card } from "@/app/components/card";
import { TrendCard } from "@/app/components/charts/trend-card";
import { Link } from "@/app/components/link";
import { Headlines } from "@/app/components/stat";
import { ReportDetails } from "./details";
import { HelpRows } from "./help-table";
import { PrintButton } from "./print-button";
import { SectionCard } from "./sections";

const DOWNLOADS = { html: "HTML", md: "Markdown", json: "JSON", csv: "CSV" };

interface Props {
  report: Report;
  /** The report's own, with the page's view. */
  query: Query;
}

function Verdict({ report, query }: Props): ReactNode {
  const { verdict, lastActiveWeek: week } = report;
  return (
    <div>
      <p className="text-xl leading-snug font-medium tracking-tight text-pretty wrap-anywhere">{verdict}</p>
      {isQuiet(report) && report.period.hasBegun && week && (
        <Link
          href={reportLink({ ...query, period: parsePeriod({ week }) })}
          className="text-link mt-1.5 inline-block print:hidden"
        >
          {`Go to the last week with changes, ${week}`}
        </Link>
      )}
    </div>
  );
}

function Trend({ report, query, chart }: Props & { chart: SeriesChart }): ReactNode {
  const { score, change, checked, violations } = report;
  return (
    <TrendCard
      query={query}
      linkOf={reportLink}
      chart={chart}
      figures={{ score, change: change.period, checked, violations }}
      dates="Week by week"
    />
  );
}

function Downloads({ report }: Pick<Props, "report">): ReactNode {
  return (
    <nav
      aria-label="Downloads"
      className="flex flex-wrap items-center justify-center gap-x-6 gap-y-2 text-[13px] text-muted print:hidden"
    >
      Download:
      {Object.entries(DOWNLOADS).map(([format, label]) => (
        <a
          key={format}
          href={withQuery(linkTo("/api/v1/report", report.query), { format })}
          className="text-link"
        >
          {label}
        </a>
      ))}
      <PrintButton />
    </nav>
  );
}

/** Two columns, of which one that is alone takes the whole width. */
function Pair({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-4 *:min-w-0 empty:hidden lg:flex-row lg:items-start lg:*:flex-1 print:flex-row print:items-start print:*:flex-1">
      {children}
    </div>
  );
}

/** The report of the organisation, a team or a repository. */
export async function reportBody({ report, query }: Props): Promise<ReactNode> {
  const nameCommit = commitNamer();
  const summary = summaryOf(report, nameCommit);
  const { headlines, notes, decisions, help, goals, trend, changes } = summary;
  const hasGoals = goals.entries.length > 0;
  const chart =
    trend.weeks.some(({ value }) => value !== null) && (await weeklyChart(await getDatabase(), query));
  return (
    <div className="flex flex-col gap-4 print:text-[14px] print:[zoom:0.75]">
      <Verdict report={report} query={query} />
      {headlines.length > 0 && <Headlines headlines={headlines} />}
      {notes.length > 0 && <p className="-my-1 text-[13px] text-muted">{notes.join(" ")}</p>}
      {hasGoals && <SectionCard section={decisions} isWide />}
      <Pair>
        {!hasGoals && <SectionCard section={decisions} isWide={!help} />}
        {help && (
          <Card title={help.title} hint={help.hint} flush>
            <HelpRows table={help} />
          </Card>
        )}
        <SectionCard id="migrations" section={goals} />
      </Pair>
      <Pair>
        {chart && <Trend report={report} query={query} chart={chart} />}
        <SectionCard section={changes} />
      </Pair>
      <ReportDetails {...detailsOf(report, summary, nameCommit)} />
      {report.period.hasBegun && <Downloads report={report} />}
    </div>
  );
}

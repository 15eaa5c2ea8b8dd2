import type { ReactNode } from "react";
import { SEVERITIES } from "@/lib/severity";
import { linkTo, reportLink } from "@/reports/model/links";
import { withQuery } from "@/reports/model/parameters";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import { detailsOf } from "@/reports/render/details";
import { commitNamer } from "@/reports/render/lines";
import { chartOfMetric } from "@/reports/render/series";
import { summaryOf } from "@/reports/render/summary";
import type { Report } from "@/reports/teams/report";
import { isQuiet } from "@/reports/teams/verdict";
import { Card } from "@/app/components/card";
import { AXIS_LABELS, MetricTabs } from "@/app/components/charts/metric-tabs";
import { Link } from "@/app/components/link";
import { Headlines } from "@/app/components/stat";
import { ReportDetails } from "./details";
import { HelpRows } from "./help-table";
import { PrintButton } from "./print-button";
import { SectionCard } from "./sections";
import { WeeklyChart } from "./weekly-chart";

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

function Trend({ report, query }: Props): ReactNode {
  const metric = query.view.metric ?? "violations";
  const chart = chartOfMetric(metric, [subjectTitle(query.subject)]);
  const weeks = report.trend.map((point) => ({
    week: point.week,
    values:
      metric === "severity"
        ? SEVERITIES.map((severity) => point.severities?.[severity] ?? null)
        : [point[metric]],
  }));
  return (
    <Card title="Week by week" action={<MetricTabs query={query} shown={metric} linkOf={reportLink} />}>
      <WeeklyChart
        {...chart}
        label={AXIS_LABELS[chart.unit]}
        weeks={weeks}
        period={report.period}
        height={200}
      />
    </Card>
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
export function ReportBody({ report, query }: Props): ReactNode {
  const nameCommit = commitNamer();
  const summary = summaryOf(report, nameCommit);
  const { headlines, notes, decisions, help, goals, trend, changes } = summary;
  return (
    <div className="flex flex-col gap-4 print:text-[14px] print:[zoom:0.75]">
      <Verdict report={report} query={query} />
      {headlines.length > 0 && <Headlines headlines={headlines} />}
      {notes.length > 0 && <p className="-my-1 text-[13px] text-muted">{notes.join(" ")}</p>}
      <SectionCard section={decisions} isWide />
      <Pair>
        {help && (
          <Card title={help.title} hint={help.hint} flush>
            <HelpRows table={help} />
          </Card>
        )}
        <SectionCard id="migrations" section={goals} />
      </Pair>
      <Pair>
        {trend.weeks.some(({ value }) => value !== null) && <Trend report={report} query={query} />}
        <SectionCard section={changes} />
      </Pair>
      <ReportDetails {...detailsOf(report, summary, nameCommit)} />
      {report.period.hasBegun && <Downloads report={report} />}
    </div>
  );
}

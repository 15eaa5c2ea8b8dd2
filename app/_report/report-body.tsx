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
import { placeCards } from "./place-cards";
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
      height={130}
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

// Floats keep the reading order, in which a narrow screen stacks the cards.
const SIDES = {
  left: "lg:float-left lg:clear-left lg:w-[calc(50%-0.5rem)] print:float-left print:clear-left print:w-[calc(50%-0.5rem)]",
  right:
    "lg:float-right lg:clear-right lg:w-[calc(50%-0.5rem)] print:float-right print:clear-right print:w-[calc(50%-0.5rem)]",
};

/** The report of the organisation, a team or a repository. */
export async function reportBody({ report, query }: Props): Promise<ReactNode> {
  const nameCommit = commitNamer();
  const summary = summaryOf(report, nameCommit);
  const { headlines, notes, decisions, help, goals, trend, changes } = summary;
  const details = detailsOf(report, summary, nameCommit);
  const chart =
    trend.weeks.some(({ value }) => value !== null) && (await weeklyChart(await getDatabase(), query));
  const cards = {
    decisions: <SectionCard section={decisions} />,
    help: help && (
      <Card title={help.title} hint={help.hint} flush>
        <HelpRows table={help} />
      </Card>
    ),
    goals: <SectionCard id="migrations" section={goals} />,
    chart: chart && <Trend report={report} query={query} chart={chart} />,
  };
  const placed = placeCards(summary, chart !== false);
  return (
    <div className="flex flex-col gap-4 print:text-[14px] print:[zoom:0.75]">
      <Verdict report={report} query={query} />
      {headlines.length > 0 && <Headlines headlines={headlines} />}
      {notes.length > 0 && <p className="-my-1 text-[13px] text-muted">{notes.join(" ")}</p>}
      <div className="-mb-4 flow-root *:mb-4 empty:hidden">
        {placed.map(({ name, side }) => (
          <div key={name} className={placed.length > 1 ? SIDES[side] : undefined}>
            {cards[name]}
          </div>
        ))}
      </div>
      <ReportDetails
        tables={details.tables}
        sections={changes.entries.length > 0 ? [changes, ...details.sections] : details.sections}
        chart={placed.every(({ name }) => name !== "chart") && cards.chart}
        isChartOpen={query.view.metric !== undefined || Boolean(query.view.compare?.length)}
      />
      {report.period.hasBegun && <Downloads report={report} />}
    </div>
  );
}

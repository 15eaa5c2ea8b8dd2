import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import { chartsLink, commitsLink, linkTo, reportLink } from "@/reports/model/links";
import { withQuery } from "@/reports/model/parameters";
import { parsePeriod } from "@/reports/model/period";
import { narrow, type Query } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import { notesOf, reportHeadlines } from "@/reports/render/headlines";
import { shortened, shortList } from "@/reports/render/lines";
import { sectionsOf } from "@/reports/render/sections";
import { chartOfMetric } from "@/reports/render/series";
import type { TeamRow } from "@/reports/teams/comparison";
import type { Report, ReportedRepository } from "@/reports/teams/report";
import { isQuiet } from "@/reports/teams/verdict";
import { Card } from "@/app/components/card";
import { AXIS_LABELS, MetricTabs } from "@/app/components/charts/metric-tabs";
import { Link } from "@/app/components/link";
import { Headlines } from "@/app/components/stat";
import { Words } from "@/app/components/words";
import { Goals } from "./goals";
import { PeriodTable } from "./period-table";
import { PrintButton } from "./print-button";
import { SectionCard } from "./sections";
import { WeeklyChart } from "./weekly-chart";

const MOST = { places: 10, suppressions: 5, warnings: 30, repositories: 50 };

interface Props {
  report: Report;
  /** The report's own, with the page's view. */
  query: Query;
}

/** The verdict, and whether the data can be trusted. */
function Verdict({ report, query }: Props): ReactNode {
  const { verdict, warnings, lastActiveWeek } = report;
  return (
    <div>
      <p className="max-w-4xl text-xl leading-snug font-medium tracking-tight text-pretty wrap-anywhere">
        {verdict}
      </p>
      <p className="mt-1.5 flex flex-wrap gap-x-4 gap-y-1 text-muted">
        {warnings.length === 0 ? (
          <span>The data is up to date, with no warnings.</span>
        ) : (
          <a href="#warnings" className="font-medium text-warn underline underline-offset-2">
            {plural(warnings.length, "data warning")}
          </a>
        )}
        {isQuiet(report) && lastActiveWeek && (
          <Link
            href={reportLink({ ...query, period: parsePeriod({ week: lastActiveWeek }) })}
            className="text-link print:hidden"
          >
            {`Go to the last week with changes, ${lastActiveWeek}`}
          </Link>
        )}
      </p>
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
    <Card
      title="Week by week"
      hint="By today’s owners. A repository that joins makes no step."
      action={<MetricTabs query={query} shown={metric} linkOf={reportLink} />}
    >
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

function TeamNote({ repositories, migrationsAtRisk, warnings }: TeamRow): ReactNode {
  return (
    <span className="flex flex-wrap gap-x-2">
      <span>{shortList(repositories) || "no code"}</span>
      {migrationsAtRisk > 0 && (
        <span className="text-bad">{`${plural(migrationsAtRisk, "migration")} at risk`}</span>
      )}
      {warnings > 0 && <span className="text-warn">{plural(warnings, "data warning")}</span>}
    </span>
  );
}

function Repositories({ report: { repositories, query } }: Pick<Props, "report">): ReactNode {
  const note = ({ name, isWhole, commits }: ReportedRepository): ReactNode => (
    <>
      {!isWhole && "some of its files · "}
      {commits === 0 ? (
        "no commits"
      ) : (
        <Words
          line={[{ label: plural(commits, "commit"), href: commitsLink(narrow(query, { repo: name })) }]}
          className="text-link relative"
        />
      )}
    </>
  );
  const hint =
    repositories.length > MOST.repositories &&
    `The ${MOST.repositories} of ${formatCount(repositories.length)} that need help most.`;
  return (
    <Card title="Repositories" hint={hint} flush>
      <PeriodTable
        noun="Repository"
        rows={repositories.slice(0, MOST.repositories)}
        queryOf={({ name }) => narrow(query, { repo: name })}
        hrefOf={chartsLink}
        noteOf={note}
      />
    </Card>
  );
}

/** The health report of the organisation, a team or a repository. */
export function ReportBody({ report, query }: Props): ReactNode {
  const sections = sectionsOf(report, MOST.places);
  const { targets: _targets, migrations: _migrations, warnings, departures, ...lists } = sections;
  const shown = Object.values({
    ...lists,
    suppressions: shortened(lists.suppressions, MOST.suppressions),
    exceptions: shortened(lists.exceptions, MOST.suppressions),
  }).filter(({ entries }) => entries.length > 0);
  const cards = shown.map((section) => <SectionCard key={section.title} section={section} />);
  const download = (label: string, format: string): ReactNode => (
    <a href={withQuery(linkTo("/api/v1/report", report.query), { format })} className="link">
      {label}
    </a>
  );
  if (!report.period.hasBegun) return <p className="text-xl font-medium tracking-tight">{report.verdict}</p>;
  return (
    <>
      <Verdict report={report} query={query} />
      <Headlines headlines={reportHeadlines(report)} />
      <p className="-mt-2 text-[13px] text-muted empty:hidden">{notesOf(report).join(" ")}</p>
      {report.teams.length > (query.subject.repo === undefined ? 0 : 1) && (
        <Card
          title="Who needs help"
          hint="Most open bugs outside tests first, then density × the files edited in the period."
          flush
        >
          <PeriodTable
            noun="Team"
            rows={report.teams}
            queryOf={({ name }) => narrow(query, { team: name })}
            hrefOf={reportLink}
            noteOf={TeamNote}
          />
        </Card>
      )}
      {report.trend.some(({ violations }) => violations !== null) && <Trend report={report} query={query} />}
      {cards.length > 1 ? (
        <div className="gap-5 space-y-5 *:break-inside-avoid lg:columns-2 print:columns-2">{cards}</div>
      ) : (
        cards
      )}
      <Goals report={report} sections={sections} />
      {query.subject.repo === undefined &&
        query.subject.team !== undefined &&
        report.repositories.length > 0 && <Repositories report={report} />}
      <SectionCard id="warnings" section={shortened(warnings, MOST.warnings)} />
      <SectionCard section={shortened(departures, MOST.warnings)} />
      <nav
        aria-label="Downloads"
        className="flex flex-wrap items-center justify-center gap-x-6 gap-y-2 text-[13px] text-muted print:hidden"
      >
        {download("Markdown", "md")}
        {download("JSON", "json")}
        {download("CSV", "csv")}
        <PrintButton />
      </nav>
    </>
  );
}

import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { overview } from "@/reports/overview";
import { isBusy, isRetrying } from "@/reports/repository/status";
import { AddForm } from "./_overview/add-form";
import { Caveats, Conventions, overviewLink } from "./_overview/organisation";
import { RepositoryTable } from "./_overview/repository-table";
import { getAccess } from "./access";
import { ActiveFilters } from "./components/active-filters";
import { TrendCard } from "./components/charts/trend-card";
import { EmptyState } from "./components/empty-state";
import { guarded } from "./components/guarded";
import { LiveRefresh } from "./components/live-refresh";
import { PageHeader } from "./components/page-header";
import { RangePicker, rangeTextAcross } from "./components/range-picker";
import { Outcome } from "./components/outcome";
import { type PageProps, pageQuery } from "./page-query";

export default function OverviewPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const report = await overview(await getDatabase(), await pageQuery(props));
    const { query, totals } = report;
    const isScored = totals.unscored < totals.repositories;
    const { isAdmin, urlLimits } = await getAccess();
    const form = isAdmin && <AddForm takesPaths={!urlLimits.remoteOnly} />;
    if (totals.repositories === 0) {
      return (
        <EmptyState isPage title="No repositories yet" actions={form}>
          {isAdmin ? "Add a Go repository," : "Ask an admin to add a Go repository,"} and Idiometer charts how
          well it has followed its conventions at every commit of its history.
        </EmptyState>
      );
    }
    return (
      <>
        <PageHeader title="Repositories">{form}</PageHeader>
        {isScored && (
          <>
            <div className="flex flex-wrap items-center gap-2 print:hidden">
              <RangePicker
                query={query}
                range={report.range}
                presets={report.presets}
                linkOf={overviewLink}
              />
              <ActiveFilters
                query={query}
                names={["team", "repo", "rule", "severity"]}
                linkOf={overviewLink}
              />
            </div>
            <Outcome figures={{ ...totals, newSuppressions: report.newSuppressions }} query={query} />
          </>
        )}
        <Caveats report={report} />
        {isScored && (
          <TrendCard
            query={query}
            linkOf={overviewLink}
            chart={report.chart}
            figures={totals}
            dates={rangeTextAcross(query, report.range)}
          />
        )}
        <RepositoryTable report={report} />
        <Conventions report={report} />

        <LiveRefresh
          isBusy={report.repositories.items.some(isBusy)}
          isFailing={report.repositories.items.some(isRetrying)}
        />
      </>
    );
  });
}

import type { ReactNode } from "react";
import { getDatabase } from "../prisma/store/database";
import { isBusy, overview } from "../reports/overview";
import type { Query } from "../reports/model/parameters";
import { AddForm } from "./_overview/add-form";
import { RepositoryTable } from "./_overview/repository-table";
import { Totals } from "./_overview/totals";
import { getAccess } from "./access";
import { EmptyState } from "./components/empty-state";
import { guarded } from "./components/guarded";
import { LiveRefresh } from "./components/live-refresh";
import { PageHeader } from "./components/page-header";

export default function OverviewPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return guarded(async () => {
    const query = await searchParams;
    const report = await overview(await getDatabase(), query);
    const { isAdmin, urlLimits } = await getAccess();
    const form = isAdmin && <AddForm takesPaths={!urlLimits.remoteOnly} />;
    if (report.totals.repositories === 0) {
      return (
        <EmptyState isPage title="No repositories yet" actions={form}>
          {isAdmin ? "Add a Go repository," : "Ask an admin to add a Go repository,"} and Idiometer charts how
          well it has kept its conventions at every commit of its history.
        </EmptyState>
      );
    }
    return (
      <>
        <PageHeader title="Repositories" subtitle="How well each keeps its Go conventions.">
          {form}
        </PageHeader>
        <Totals report={report} query={query} />
        <RepositoryTable report={report} query={query} />

        {report.repositories.items.some(isBusy) && <LiveRefresh />}
      </>
    );
  });
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { settingsReport } from "@/reports/repository/setup";
import { getAccess } from "@/app/access";
import { Card } from "@/app/components/card";
import { guarded } from "@/app/components/guarded";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { DigestSettings } from "@/app/digest/digest-settings";
import { type PageProps, pageQuery } from "@/app/page-query";
import { AddForm } from "./add-form";
import { Connections } from "./connections/connections";
import { Recipes } from "./recipes/recipes";
import { RepositoryList } from "./repository-list";
import { ApiTokens } from "./tokens/api-tokens";

export const metadata: Metadata = { title: "Settings" };

export default function SettingsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const params = await props.searchParams;
    const report = await settingsReport(await getDatabase(), await pageQuery(props), params);
    const { remoteOnly } = (await getAccess()).urlLimits;
    return (
      <>
        <PageHeader
          title="Settings"
          subtitle="What is tracked, who gets the digest, and which scripts may sign in."
        />
        {report.lacksWorker && (
          <Notice tone="warning" title="No worker seems to be running">
            <p>
              A sync is overdue and none is under way. Start <code>idiometer worker</code>, or run{" "}
              <code>idiometer serve</code> without <code>--no-worker</code>.
            </p>
          </Notice>
        )}
        <Card title="Add a repository" hint="Its whole history is scored in the background.">
          <AddForm takesPaths={!remoteOnly} />
        </Card>
        <Connections />
        <RepositoryList report={report} params={params} />
        <DigestSettings />
        <Recipes />
        <ApiTokens />
      </>
    );
  });
}

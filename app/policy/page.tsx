import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Refusal } from "@/lib/errors";
import { formatDateTime } from "@/lib/format";
import { getDatabase } from "@/prisma/store/database";
import { listPolicyVersions } from "@/prisma/store/policy";
import { listedRepositories } from "@/prisma/store/reports/repositories";
import { findRulesOfLinter } from "@/reports/linters/usage";
import { allValues } from "@/reports/model/parameters";
import { setPageStatus } from "@/app/_server/page-status";
import { getViewer } from "@/app/access";
import { Card } from "@/app/components/card";
import { Code } from "@/app/components/code";
import { EmptyState } from "@/app/components/empty-state";
import { PageHeader } from "@/app/components/page-header";
import type { PageProps } from "@/app/page-query";
import { type PolicyInForce, policyInForce } from "./in-force";
import { SHOWN_VERSIONS } from "./versions";
import { Workbench } from "./workbench";

export const metadata: Metadata = { title: "Policy" };

function originOf({ file, saved }: PolicyInForce, isAdmin: boolean): string {
  if (file && isAdmin)
    return `It comes from the file ${file.file} (IDIOMETER_POLICY). Try a draft here, and then copy it there.`;
  if (file) return "It is kept in a file on the server.";
  if (!saved) return "None has been saved, so the default rules apply.";
  return `Version ${saved.version} has been in force since ${formatDateTime(saved.savedAt.getTime())}.`;
}

export default async function PolicyPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [db, viewer] = [await getDatabase(), await getViewer()];
  const policy = await policyInForce(db, viewer).catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
  if (policy instanceof Refusal) {
    setPageStatus(policy.status);
    return (
      <EmptyState isPage title="The policy cannot be shown">
        {policy.message}
      </EmptyState>
    );
  }
  const { file } = policy;
  const versions = viewer.isAdmin && !file ? await listPolicyVersions(db, SHOWN_VERSIONS + 1) : [];
  // A save may have come between the two reads, and a draft must start from the version that it claims.
  const text = versions[0]?.text ?? policy.text;
  const repositories = viewer.isAdmin ? await listedRepositories(db) : [];
  const paused = repositories.filter((each) => each.paused).length;
  const [linter] = allValues(await searchParams, "enable");
  return (
    <>
      <PageHeader
        title="Policy"
        subtitle={`The organisation’s conventions, which each repository may refine. ${originOf(policy, viewer.isAdmin)}`}
      />
      {viewer.isAdmin ? (
        <Workbench
          text={text.replace(/\r\n?/g, "\n")}
          repositories={{ active: repositories.length - paused, paused }}
          rulesToTry={linter === undefined ? [] : await findRulesOfLinter(db, linter)}
          isFile={file !== undefined}
          versions={versions.map((saved) => ({ ...saved, savedAt: saved.savedAt.getTime() }))}
        />
      ) : (
        <Card title="In force" hint="Only an admin can change it.">
          <Code source={text || "# The default rules."} firstLine={1} isGo={false} />
        </Card>
      )}
    </>
  );
}

import { cache, type ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { latestPolicyVersion, readWorkersPolicyFile } from "@/prisma/store/policy";
import type { FindingItem } from "@/reports/findings/page";
import { getDashboardUrl } from "@/app/dashboard-url";
import { MakeException, ToCopy } from "./make-exception";

/** A clone knows nothing of the organisation's rules and settings, so `fix` is told to ask this dashboard. */
const policyOption = cache(async (): Promise<string> => {
  const db = await getDatabase();
  if (!((await latestPolicyVersion(db)) ?? (await readWorkersPolicyFile(db)))) return "";
  return ` --policy ${(await getDashboardUrl()).origin}`;
});

/** What can be done about an open finding, besides editing the code. */
export async function Remedies({ finding }: { finding: FindingItem }): Promise<ReactNode> {
  const { rule, path, line, fixable, snippet } = finding;
  const source = snippet.source.split("\n")[line - snippet.firstLine] ?? "";
  // At the end of such a line, it would be part of another comment or of a raw string.
  const isLineTaken = /\/[/*]/.test(source) || source.split("`").length % 2 === 0;
  return (
    <div className="mt-2 space-y-1 text-[13px] text-muted print:hidden">
      {fixable && (
        <p>
          Fixable: in a clone, run <ToCopy text={`idiometer fix --rules ${rule}${await policyOption()}`} />
        </p>
      )}
      {path.endsWith(".go") && (
        <MakeException rule={rule} where={`${isLineTaken ? "above" : "at the end of"} line ${line}`} />
      )}
    </div>
  );
}

import type { ReactNode } from "react";
import { plural } from "@/lib/format";
import { getDatabase } from "@/prisma/store/database";
import type { Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { Link } from "./link";
import { Notice } from "./notice";

/** After a change of policy, each repository keeps its old numbers until its new history is complete. */
export async function rescoringNotice(query: Query): Promise<ReactNode> {
  const { repositories } = await loadSubject(await getDatabase(), query);
  const count = repositories.filter(({ repository }) => repository.phase === "rescoring").length;
  if (count === 0) return null;
  return (
    <Notice title={`${plural(count, "repository is", "repositories are")} being scored again`}>
      <p>
        {"Until that ends, these numbers include results under the earlier rules. "}
        <Link href="/#repositories" className="link">
          See the progress
        </Link>
      </p>
    </Notice>
  );
}

import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import type { Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { isRescoring, rescoringTitle } from "@/reports/teams/warnings";
import { Link } from "./link";
import { Notice } from "./notice";

export async function rescoringNotice(query: Query): Promise<ReactNode> {
  const { repositories } = await loadSubject(await getDatabase(), query);
  const count = repositories.filter(isRescoring).length;
  if (count === 0) return null;
  return (
    <Notice title={rescoringTitle(count)}>
      <p>
        {"Until that ends, these numbers include results under the earlier rules. "}
        <Link href="/#repositories" className="link">
          See the progress
        </Link>
      </p>
    </Notice>
  );
}

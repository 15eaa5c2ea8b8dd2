import * as z from "zod";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { commitReport } from "@/reports/repository/commit";
import { commitFindings } from "@/reports/repository/commit-findings";
import { openRepository } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";
import { SCOPE } from "@/app/api/_schemas/common";
import { Finding } from "@/app/api/_schemas/repository";

const kind = z.enum(EVENT_KINDS).describe("What the commit did to the finding.");

export const GET = listEndpoint({
  id: "listCommitFindings",
  summary: "The findings that one commit introduced, fixed, suppressed or removed",
  description: "A finding's place is in the commit itself, or in its parent if the commit ended it.",
  parameters: { kind, ...SCOPE },
  item: Finding.extend({ kind }),
  async answer({ db, query, segment }) {
    const repository = await openRepository(db, query);
    return commitFindings(repository, commitReport(repository, segment("sha")));
  },
});

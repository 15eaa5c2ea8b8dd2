import { z } from "zod";
import { commitReport, EVENT_KINDS } from "../../../../../../../../reports/repository/commit";
import { listEndpoint } from "../../../../../../_lib/list";
import { repositoryOf } from "../../../../../../_lib/scoped";
import { SCOPE } from "../../../../../../_schemas/common";
import { Finding } from "../../../../../../_schemas/repository";

const kind = z.enum(EVENT_KINDS).describe("What the commit did to the finding.");

export const GET = listEndpoint({
  id: "listCommitFindings",
  summary: "The findings that one commit introduced, fixed, suppressed or removed",
  description: "A finding's place is in the commit itself, or in its parent if the commit ended it.",
  parameters: { kind, ...SCOPE },
  item: Finding.extend({ kind }),
  answer: async (call) =>
    (await commitReport(await repositoryOf(call), call.segment("sha"), call.query)).events,
});

import { z } from "zod";
import { refAt } from "../../../../../../reports/repository/open";
import { listEndpoint } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";
import { Commit } from "../../../../_schemas/common";

export const GET = listEndpoint({
  id: "listTags",
  summary: "Tags, each at the first mainline commit that contains it, oldest first",
  item: z.object({ name: z.string(), commit: Commit.nullable() }),
  async answer(call) {
    const { ledger } = await repositoryOf(call);
    return ledger.tags.map(({ name, seq }) => ({ name, commit: refAt(ledger, seq) }));
  },
});

import * as z from "zod";
import { openRepository, refAt } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";
import { Commit } from "@/app/api/_schemas/common";

export const GET = listEndpoint({
  id: "listTags",
  summary: "Tags, each at the first mainline commit that contains it, oldest first",
  item: z.object({ name: z.string(), commit: Commit.nullable() }),
  async answer({ db, query }) {
    const repository = await openRepository(db, query);
    return repository.history.tags.map(({ name, seq }) => ({ name, commit: refAt(repository, seq) }));
  },
});

import { z } from "zod";
import { EXPORT_FORMATS, exportHistory, GROUPINGS } from "../../../../../../reports/repository/export";
import { oneOf } from "../../../../../../reports/model/parameters";
import { readScope, selectionOf } from "../../../../../../reports/repository/scope";
import { endpoint } from "../../../../_lib/endpoint";
import { CSV } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";
import { streamOf } from "../../../../_lib/stream";
import { Commit, counts, flows, packagePath, SCOPE, score } from "../../../../_schemas/common";

const Row = z.object({
  ...Commit.partial().shape,
  package: packagePath.optional(),
  score,
  ...counts,
  ...flows,
  moved: z.int().describe("Findings that came from other packages, less those that left."),
  rules: z.record(z.string(), z.object(counts)),
});

export const GET = endpoint({
  id: "exportHistory",
  summary: "The whole history as a download, as `idiometer export` prints it",
  parameters: {
    by: z.enum(GROUPINGS).describe("What a row stands for; `commit` unless given."),
    format: z.enum(EXPORT_FORMATS).describe("`json` unless given."),
    ...SCOPE,
  },
  returns: z.array(Row),
  produces: ["text/csv"],
  async answer(call) {
    const by = oneOf(call.query, "by", GROUPINGS) ?? "commit";
    const format = oneOf(call.query, "format", EXPORT_FORMATS) ?? "json";
    const repository = await repositoryOf(call);
    const selection = selectionOf(readScope(repository, call.query));
    const headers = {
      "Content-Type": format === "csv" ? CSV : "application/json",
      "Content-Disposition": `attachment; filename="${repository.status.name}-by-${by}.${format}"`,
    };
    return new Response(streamOf(exportHistory(repository.ledger, { by, format, selection })), { headers });
  },
});

import * as z from "zod";
import { oneOf } from "@/reports/model/parameters";
import { exportHistory } from "@/reports/repository/export";
import { EXPORT_FORMATS, GROUPINGS } from "@/reports/repository/export-options";
import { openRepository } from "@/reports/repository/open";
import { endpoint } from "@/app/api/_lib/endpoint";
import { download, streamOf } from "@/app/api/_lib/stream";
import { Commit, counts, flows, packagePath, SCOPE, score, sizes } from "@/app/api/_schemas/common";

const Row = z.object({
  ...Commit.pick({ sha: true, date: true, subject: true, author: true }).partial().shape,
  package: packagePath.optional(),
  score,
  ...counts,
  ...flows,
  moved: z.int().describe("Findings that came from other packages, less those that left."),
  ...sizes,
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
  async answer({ db, params, query }) {
    const by = oneOf(params, "by", GROUPINGS) ?? "commit";
    const format = oneOf(params, "format", EXPORT_FORMATS) ?? "json";
    const repository = await openRepository(db, query);
    const body = streamOf(exportHistory(repository, { by, format }));
    return download(
      body,
      format === "csv" ? "text/csv" : "application/json",
      `${repository.status.name}-by-${by}.${format}`,
    );
  },
});

import * as z from "zod";
import { findingList, findingScope } from "@/reports/findings/list";
import { oneOf } from "@/reports/model/parameters";
import { viewed } from "@/reports/model/query";
import { FINDING_FORMATS } from "@/reports/render/findings";
import { endpoint } from "@/app/api/_lib/endpoint";
import { download, streamOf } from "@/app/api/_lib/stream";
import { ANY_REPOSITORY } from "@/app/api/_schemas/findings";

const TYPES = { csv: "text/csv", md: "text/markdown" };

export const GET = endpoint({
  id: "exportFindings",
  summary: "Every page of a list of findings as one download, as `idiometer findings` prints it",
  parameters: { ...ANY_REPOSITORY, format: z.enum(["csv", "md"]).describe("`csv` unless given.") },
  produces: Object.values(TYPES),
  async answer({ db, params, query }) {
    const format = oneOf(params, "format", ["csv", "md"]) ?? "csv";
    const scope = await findingScope(db, query);
    // A wrong parameter must be refused before the answer has begun.
    await findingList({ ...scope, query: viewed(scope.query, { ...query.view, perPage: 1 }) });
    return download(streamOf(FINDING_FORMATS[format](scope)), TYPES[format], `findings.${format}`);
  },
});

import * as z from "zod";
import { listConfigChanges } from "@/reports/linters/config-changes";
import { namedRepository } from "@/reports/model/tracked";
import { listEndpoint } from "@/app/api/_lib/list";
import { moment } from "@/app/api/_schemas/common";

export const GET = listEndpoint({
  id: "listConfigChanges",
  summary: "The mainline commits that changed its golangci-lint config or .idiometer.yaml, newest first",
  item: z.object({
    sha: z.string(),
    time: moment,
    title: z.string().describe("For a merge its pull request's title, and otherwise the subject."),
    file: z.string(),
    weakens: z.boolean().describe("It enforces less of something than the last valid version did."),
    changes: z
      .array(z.string())
      .describe("What it means, weakenings first. Empty if the meaning is the same."),
    error: z.string().nullable().describe("Why this version cannot be read."),
    hiddenFindings: z.int().nullable().describe("The open findings that it hid, if a sync saw it arrive."),
  }),
  isWhole: true,
  async answer({ db, query, segment }) {
    return listConfigChanges(db, [await namedRepository(db, query.viewer, segment("name"))]);
  },
});

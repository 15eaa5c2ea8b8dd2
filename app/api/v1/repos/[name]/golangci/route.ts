import * as z from "zod";
import { parseGolangciStatus } from "@/lib/golangci-status";
import { namedRepository } from "@/reports/model/tracked";
import { endpoint } from "@/app/api/_lib/endpoint";

const Check = z.object({
  name: z.string(),
  status: z.enum(["measured", "partly measured", "not measured"]),
  reason: z.string().nullable().describe("What is missed, or why."),
  rules: z.array(z.string()).describe("The rules that measure it."),
});

const Coverage = z.object({
  file: z.string(),
  version: z.int(),
  linters: z
    .array(Check.extend({ checks: z.array(Check) }))
    .describe("Each enabled linter, with its enabled checks."),
  ignored: z
    .array(z.object({ key: z.string(), line: z.int(), reason: z.string() }))
    .describe("Settings that are not honoured, and keys and names that are unknown."),
});

const NO_CONFIG = {
  file: null,
  follows: null,
  isAskedByPolicy: false,
  error: null,
  offer: null,
  coverage: null,
  calls: null,
  unread: [],
};

export const GET = endpoint({
  id: "getGolangci",
  summary: "Its golangci-lint config, and how much of that is measured",
  description: "As of the last sync. To follow the config, set `golangci` on the repository.",
  returns: z.object({
    file: z.string().nullable().describe("The repository's own config."),
    follows: z.enum(["repository", "organisation"]).nullable().describe("Whose config is followed."),
    isAskedByPolicy: z
      .boolean()
      .describe("A policy asks for its own config, whatever its `golangci` setting."),
    error: z.string().nullable().describe("The mistakes in its own config. The last good one stands in."),
    offer: z
      .object({
        findings: z.int(),
        turnedOff: z.int(),
        rulesAdded: z.array(z.string()),
        rulesChanged: z.array(z.string()),
      })
      .nullable()
      .describe(
        "While its own config is not followed: the open findings, how many it turns off, and the rules that may add some.",
      ),
    coverage: Coverage.nullable().describe("Of the config that is followed, or else of its own."),
    calls: z
      .object({ total: z.int(), unresolved: z.int(), commit: z.string() })
      .nullable()
      .describe(
        "Its calls at a recent commit, and those that linters which need types skip. Null unless such a linter is followed.",
      ),
    unread: z.array(z.string()).describe("The configs of single modules, which are not read."),
  }),
  async answer({ db, query, segment }) {
    const { golangciStatus } = (await namedRepository(db, query.viewer, segment("name"))).repository;
    return parseGolangciStatus(golangciStatus) ?? NO_CONFIG;
  },
});

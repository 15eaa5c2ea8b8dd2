import { basename } from "node:path";
import * as z from "zod";
import manifest from "@/package.json";
import { addressHash } from "@/lib/git-url";
import { visibleRepositories } from "@/reports/model/tracked";
import { policyInForce } from "@/app/policy/in-force";
import { endpoint } from "@/app/api/_lib/endpoint";

export const GET = endpoint({
  id: "getOrganisationPolicy",
  summary: "The organisation's policy in force, as `check --policy URL` reads it",
  returns: z.object({
    text: z.string().describe("YAML; empty where the defaults hold."),
    golangci: z
      .object({ file: z.string(), text: z.string() })
      .optional()
      .describe("The golangci-lint config that it names by its path."),
    followOwnConfig: z
      .array(z.string())
      .describe(
        "Hashes of the addresses of the repositories that are set to follow their own golangci-lint config.",
      ),
    version: z.int().nullable().describe("0 if none has been saved; null where a file rules."),
    release: z.string().describe("The dashboard's release, such as 0.3.0."),
  }),
  failures: { 503: "The file in IDIOMETER_POLICY cannot be read." },
  async answer({ db, query }) {
    const { text, file, saved } = await policyInForce(db, query.viewer);
    const config = file?.golangci;
    const tracked = await visibleRepositories(db, query.viewer);
    return {
      text,
      golangci: config && { file: basename(config.file), text: config.text },
      followOwnConfig: tracked.flatMap(({ repository }) =>
        repository.golangci ? addressHash(repository.url) : [],
      ),
      version: file ? null : (saved?.version ?? 0),
      release: manifest.version,
    };
  },
});

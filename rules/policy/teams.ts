import * as z from "zod";
import type { PolicyTeams } from "@/lib/teams";
import { filePatterns } from "./globs";
import { globList } from "./settings-schema";

const names = z.array(z.string().trim().min(1).max(200)).meta({ oneOrMore: true });

const mapping = z
  .strictObject({
    paths: globList.describe("Globs of the files that it owns. With `repos`, only in those repositories."),
    repos: names.describe(
      "The names of its repositories; * matches any text. With no `paths`, it owns them whole.",
    ),
    owners: names.describe('The CODEOWNERS handles that stand for it, such as "@acme/backend".'),
  })
  .partial();

export const teamsSchema = z
  .record(
    z.string().trim().min(1),
    z.union([globList, mapping], "A team must be a list of globs, or a map with paths, repos or owners."),
  )
  .describe("Each team, with the globs that it owns, or with its paths, repos and owners.");

/** A later policy replaces a team of the same name. */
export function mergeTeams(layers: readonly { teams?: PolicyTeams }[]): PolicyTeams {
  const entries = layers.flatMap((layer) => Object.entries(layer.teams ?? {}));
  return Object.fromEntries(
    entries.map(([name, team]) => [
      name,
      Array.isArray(team)
        ? team.flatMap(filePatterns)
        : { ...team, ...(team.paths && { paths: team.paths.flatMap(filePatterns) }) },
    ]),
  );
}

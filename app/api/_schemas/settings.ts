import * as z from "zod";
import { moment } from "./common";
import { syncState } from "./repository";

const editable = {
  url: z.string().describe("A git URL, `github.com/owner/name`, or on a personal dashboard a local path."),
  name: z.string().describe("One segment of a URL. By default the repository's own name."),
  branch: z.string().nullable().describe("Null follows the remote's default branch."),
  team: z.string().nullable().describe("The team that owns whatever no finer ownership claims."),
  every: z.string().describe("The time between syncs, such as `15m` (the default) or `1h30m`."),
  paused: z.boolean(),
  publicBadge: z.boolean().describe("Its badge needs no sign-in, unless `visibleTo` is set."),
  golangci: z.boolean().describe("It follows its own golangci-lint config, whatever the policies say."),
  visibleTo: z
    .array(z.string())
    .nullable()
    .describe(
      "Who may see it besides admins, such as `group:payments` or `ann@example.com`. Null for everyone.",
    ),
};

const settings = z.strictObject(editable).partial();

export const EXPECTED =
  "Values as you last read them. If any is different by now, the answer is 409 and nothing changes.";

const expected = settings.extend({ id: z.int32().optional() }).optional().describe(EXPECTED);

export const RepositoryChanges = settings.extend({ expected });
export const RepositoryRemoval = z.strictObject({ expected }).optional();
export const NewRepository = settings.required({ url: true });

export const RepositorySetup = z
  .object({
    id: z.int().describe("Stays the same when it is renamed."),
    ...editable,
    trackedBranch: z.string().nullable().describe("The branch that the last fetch brought."),
    ...syncState,
    nextSyncAt: moment.nullable().describe("Null while it is paused."),
    failures: z.int().describe("Failed syncs since the last success."),
    diskBytes: z
      .number()
      .describe("The size of its clone. That of a local path borrows its objects, and so is tiny."),
  })
  .meta({ id: "RepositorySetup" });

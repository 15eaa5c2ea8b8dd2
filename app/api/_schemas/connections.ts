import * as z from "zod";
import { KINDS } from "@/lib/forge/forge";
import { moment } from "./common";
import { EXPECTED } from "./settings";

const editable = {
  url: z.string().describe("The web address of an organisation or group."),
  kind: z.enum(KINDS).describe("Found out unless given. Forgejo is `gitea`."),
  include: z.array(z.string()).describe("Globs over a repository's path within it. Empty takes all."),
  exclude: z.array(z.string()),
  visibleTo: z
    .array(z.string())
    .nullable()
    .describe("Given to each repository that it adds. Null for everyone."),
  checks: z.boolean().describe("Its pull requests are checked."),
};

export const NewConnection = z
  .strictObject({
    ...editable,
    expected: z.null().describe("Null only adds: if the URL is connected already, the answer is 409."),
  })
  .partial()
  .required({ url: true });

const settings = z.strictObject(editable).omit({ url: true, kind: true }).partial();

export const ConnectionChanges = settings.extend({
  applyLimit: z
    .boolean()
    .optional()
    .describe("Also give `visibleTo` to those of its repositories that everyone sees."),
  expected: settings.optional().describe(EXPECTED),
});

export const Connection = z
  .object({
    id: z.int(),
    ...editable,
    tracked: z.int(),
    unlimited: z.int().describe("With `visibleTo`: how many of its repositories everyone still sees."),
    lastPoll: z
      .object({
        leftOut: z.record(z.string(), z.int()).describe("How many repositories are not tracked, by reason."),
        isAnonymous: z.boolean().describe("There was no token, so private repositories were not listed."),
      })
      .nullable(),
    paused: z.array(
      z.object({ path: z.string(), reason: z.string().describe("`archived`, `gone` or `excluded`.") }),
    ),
    removed: z
      .array(z.string())
      .describe("The paths of those that an admin removed. They are not added again."),
    isLooking: z.boolean().describe("A poll of the forge is due or under way."),
    lastLookAt: moment.nullable().describe("The end of the last poll that succeeded."),
    lastError: z.string().nullable(),
    checkError: z.string().nullable().describe("Why the newest check of a pull request failed, if it did."),
  })
  .meta({ id: "Connection" });

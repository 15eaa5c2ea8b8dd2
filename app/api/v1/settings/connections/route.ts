import * as z from "zod";
import { KINDS } from "@/lib/forge/forge";
import { saveConnection } from "@/prisma/store/connections/connections";
import { listConnections } from "@/prisma/store/connections/summaries";
import { askForLook } from "@/prisma/store/connections/work";
import { getAccess } from "@/app/access";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { moment } from "@/app/api/_schemas/common";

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

const Connection = z
  .object({
    id: z.int(),
    ...editable,
    tracked: z.int(),
    paused: z.array(
      z.object({ path: z.string(), reason: z.string().describe("`archived`, `gone` or `excluded`.") }),
    ),
    removed: z
      .array(z.string())
      .describe("The paths of those that an admin removed. They are not added again."),
    isLooking: z.boolean().describe("A look at the forge is due or under way."),
    lastLookAt: moment.nullable().describe("The end of the last look that succeeded."),
    lastError: z.string().nullable(),
    checkError: z.string().nullable().describe("Why the newest check of a pull request failed, if it did."),
  })
  .meta({ id: "Connection" });

export const GET = listEndpoint({
  id: "listConnections",
  summary: "The connected organisations and groups",
  item: Connection,
  answer: ({ db }) => listConnections(db),
});

export const POST = endpoint({
  id: "connect",
  summary: "Follow an organisation or group",
  description:
    "A worker then adds its Go repositories. For a URL that is connected already, it changes the fields given and looks again.",
  body: z.strictObject(editable).partial().required({ url: true }),
  returns: Connection,
  async answer({ db, body }) {
    const { id } = await saveConnection(db, body, (await getAccess()).urlLimits);
    await askForLook(db, id);
    return (await listConnections(db)).find((each) => each.id === id)!;
  },
});

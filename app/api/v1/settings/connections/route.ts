import { saveConnection } from "@/prisma/store/connections/connections";
import { listConnections, summariseConnection } from "@/prisma/store/connections/summaries";
import { askForPoll } from "@/prisma/store/connections/work";
import { getAccess } from "@/app/access";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { Connection, NewConnection } from "@/app/api/_schemas/connections";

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
    "A worker then adds its Go repositories. For a URL that is connected already, it changes the fields given and polls it again.",
  body: NewConnection,
  returns: Connection,
  async answer({ db, body }) {
    const { id } = await saveConnection(db, body, (await getAccess()).urlLimits);
    await askForPoll(db, id);
    return summariseConnection(db, id);
  },
});

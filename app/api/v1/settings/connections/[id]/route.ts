import { editConnection, removeConnection } from "@/prisma/store/connections/connections";
import { applyLimit } from "@/prisma/store/connections/members";
import { summariseConnection } from "@/prisma/store/connections/summaries";
import { askForPoll } from "@/prisma/store/connections/work";
import { endpoint } from "@/app/api/_lib/endpoint";
import { Connection, ConnectionChanges } from "@/app/api/_schemas/connections";

const idOf = (segment: string): number => Number(/^\d{1,9}$/.exec(segment)?.[0] ?? 0);

export const PATCH = endpoint({
  id: "editConnection",
  summary: "Change a connection, and have a worker poll it now",
  description: "Fields that are left out stay as they are, so an empty object only refreshes it.",
  body: ConnectionChanges,
  returns: Connection,
  async answer({ db, segment, body }) {
    const connection = await editConnection(db, idOf(segment("id")), body);
    if (body.applyLimit) await applyLimit(db, connection);
    await askForPoll(db, connection.id);
    return summariseConnection(db, connection.id);
  },
});

export const DELETE = endpoint({
  id: "disconnect",
  summary: "Stop following an organisation or group",
  description: "Its repositories stay tracked.",
  status: 204,
  answer: ({ db, segment }) => removeConnection(db, idOf(segment("id"))),
});

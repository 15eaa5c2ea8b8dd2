import { removeConnection } from "@/prisma/store/connections/connections";
import { endpoint } from "@/app/api/_lib/endpoint";

export const DELETE = endpoint({
  id: "disconnect",
  summary: "Stop following an organisation or group",
  description: "Its repositories stay tracked.",
  status: 204,
  answer: ({ db, segment }) => removeConnection(db, Number(/^\d{1,9}$/.exec(segment("id"))?.[0] ?? 0)),
});

import { setTimeout } from "node:timers/promises";
import * as z from "zod";
import { ping } from "@/prisma/store/ping";
import { endpoint } from "@/app/api/_lib/endpoint";
import { problem } from "@/app/api/_lib/errors";

const PATIENCE = 5000;
// Anyone may ask, so the answer does not carry the driver's message.
const DOWN = "The database does not answer.";

export const GET = endpoint({
  id: "getHealth",
  summary: "Whether the server can read its database",
  isOpen: true,
  returns: z.object({ status: z.literal("ok") }),
  failures: { 503: DOWN },
  async answer({ db }) {
    const answers = ping(db).then(
      () => true,
      () => false,
    );
    const isUp = await Promise.race([answers, setTimeout(PATIENCE, false, { ref: false })]);
    return isUp ? { status: "ok" as const } : problem(503, DOWN);
  },
});

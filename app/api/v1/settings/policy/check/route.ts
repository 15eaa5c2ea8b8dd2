import * as z from "zod";
import { mistakesIn } from "@/app/policy/in-force";
import { endpoint } from "@/app/api/_lib/endpoint";
import { draft, MOST_DRAFT_BYTES } from "@/app/api/_schemas/policy";

export const POST = endpoint({
  id: "checkPolicy",
  summary: "The mistakes in a draft of the organisation's policy",
  body: z.strictObject(draft),
  mostBodyBytes: MOST_DRAFT_BYTES,
  returns: z.object({ mistakes: z.array(z.object({ line: z.int(), column: z.int(), message: z.string() })) }),
  answer: async ({ db, body }) => ({ mistakes: [...(await mistakesIn(db, body.text))] }),
});

import * as z from "zod";
import { mistakesIn, warningsIn } from "@/app/policy/in-force";
import { endpoint } from "@/app/api/_lib/endpoint";
import { draft, MOST_DRAFT_BYTES } from "@/app/api/_schemas/policy";

const problems = z.array(z.object({ line: z.int(), column: z.int(), message: z.string() }));

export const POST = endpoint({
  id: "checkPolicy",
  summary: "The mistakes in a draft of the organisation's policy",
  body: z.strictObject(draft),
  mostBodyBytes: MOST_DRAFT_BYTES,
  returns: z.object({
    mistakes: problems,
    warnings: problems.describe("Targets that would measure nothing."),
  }),
  async answer({ db, body }) {
    const mistakes = [...(await mistakesIn(db, body.text))];
    return { mistakes, warnings: mistakes.length > 0 ? [] : [...(await warningsIn(db, body.text))] };
  },
});

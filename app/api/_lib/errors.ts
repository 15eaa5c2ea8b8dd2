import * as z from "zod";
import { FieldError, UsageError } from "@/lib/errors";

export const Problem = z
  .object({
    error: z.string().describe("What is wrong, as a sentence."),
    parameter: z.string().optional().describe("The query parameter or the field of the body at fault."),
  })
  .meta({ id: "Problem" });

export function problem(status: number, error: string, parameter?: string): Response {
  return Response.json({ error, parameter } satisfies z.input<typeof Problem>, { status });
}

/** The answer to a mistake of the caller's; undefined for a fault of the server's. */
export function refusalOf(error: unknown): Response | undefined {
  if (!(error instanceof UsageError)) return undefined;
  return problem(error.status, error.message, error instanceof FieldError ? error.field : undefined);
}

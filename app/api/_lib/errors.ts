import { z } from "zod";
import { UnknownRepositoryError } from "../../../prisma/store/repositories/repositories";
import { FieldError } from "../../../prisma/store/repositories/fields";
import { UsageError } from "../../../lib/errors";
import { BadParameter, RequestError } from "../../../reports/errors";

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
  if (error instanceof BadParameter) return problem(400, error.message, error.parameter);
  if (error instanceof RequestError) return problem(error.status, error.message);
  if (error instanceof UnknownRepositoryError) return problem(404, error.message);
  if (error instanceof FieldError) return problem(400, error.message, error.field);
  if (error instanceof UsageError) return problem(400, error.message);
  return undefined;
}

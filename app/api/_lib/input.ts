import type * as z from "zod";
import { BadParameter, UsageError } from "@/lib/errors";
import { isTypoOf } from "@/lib/suggest";
import { decodeUserFile, sentence } from "@/lib/text";
import type { Params } from "@/reports/model/parameters";

const MOST_BODY_BYTES = 64 * 1024;

/** A misspelt filter would silently answer another question. Names far from any known one are ignored. */
export function refuseTypos(params: Params, known: readonly string[]): void {
  for (const name of Object.keys(params)) {
    if (known.includes(name)) continue;
    const meant = known.find((other) => isTypoOf(name, other));
    if (meant) throw new BadParameter(name, `is not known here; the nearest is "${meant}"`);
  }
}

async function textOf({ body }: Request, mostBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes <= mostBytes) chunks.push(chunk);
  }
  if (bytes > mostBytes) throw new UsageError(`The body is longer than ${mostBytes} bytes.`);
  return decodeUserFile(Buffer.concat(chunks));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`The body must be a JSON object: ${sentence((error as Error).message)}`);
  }
}

function faultOf(issue: z.core.$ZodIssue): Error {
  const [unknown] = issue.code === "unrecognized_keys" ? issue.keys : [];
  if (unknown !== undefined) return new BadParameter(unknown, "is not a field of this request");
  if (issue.path.length === 0) return new UsageError("The body must be a JSON object.");
  const field = issue.path.join(".");
  if (issue.input === undefined) return new BadParameter(field, "is missing");
  if (issue.code === "invalid_type") return new BadParameter(field, `must be a ${issue.expected}`);
  if (issue.code === "invalid_value")
    return new BadParameter(field, `must be one of ${issue.values.join(", ")}`);
  return new BadParameter(field, `is not valid: ${issue.message}`);
}

/** The body as JSON, whatever its Content-Type says, since `curl -d` calls everything a form. */
export async function readBody<Body>(
  request: Request,
  schema: z.ZodType<Body>,
  mostBytes = MOST_BODY_BYTES,
): Promise<Body> {
  const text = await textOf(request, mostBytes);
  if (text === "" && schema.safeParse(undefined).success) return undefined as Body;
  const { data, error } = schema.safeParse(parseJson(text), {
    reportInput: true,
  });
  const issue = error?.issues.find(({ code }) => code === "unrecognized_keys") ?? error?.issues[0];
  if (issue) throw faultOf(issue);
  return data as Body;
}

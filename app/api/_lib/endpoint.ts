import type * as z from "zod";
import { type Database, getDatabase } from "@/prisma/store/database";
import { type Params, queryOf } from "@/reports/model/parameters";
import { parseQuery } from "@/reports/model/parse-query";
import type { Query } from "@/reports/model/query";
import { getViewer } from "@/app/access";
import { problem, refusalOf } from "./errors";
import { readBody, refuseTypos } from "./input";

/** What the OpenAPI document says of one method of one route. */
export interface Operation<Body = unknown> {
  /** The name that generated clients give it. */
  id: string;
  summary: string;
  description?: string;
  /** Query parameters. These schemas only describe: `parseQuery` checks them. */
  parameters?: Record<string, z.ZodType>;
  body?: z.ZodType<Body>;
  /** For a body that may be longer than usual. */
  mostBodyBytes?: number;
  /** Of a success; 200 unless given. */
  status?: number;
  /** The JSON of a success. */
  returns?: z.ZodType;
  /** Its other media types. */
  produces?: string[];
  /** Its headers, with what they mean. */
  headers?: Record<string, string>;
  /** Failures other than those of any route, by status. */
  failures?: Record<number, string>;
  /** It needs no sign-in. */
  isOpen?: boolean;
}

export interface Call<Body = unknown> {
  db: Database;
  url: URL;
  /** As they were sent. */
  params: Params;
  /** Made from the path and from the parameters that the operation declares. */
  query: Query;
  body: Body;
  /** A segment of the path, by the name of its folder. */
  segment(name: string): string;
}

interface Context {
  params: Promise<Record<string, string | string[] | undefined> | undefined>;
}

export type Endpoint = ((request: Request, context: Context) => Promise<Response>) & { operation: Operation };

type Definition<Body, Returns extends z.ZodType> = Operation<Body> & {
  returns?: Returns;
  /** Gives what `returns` describes, or a whole response. */
  answer(call: Call<Body>): Promise<z.input<Returns> | Response>;
};

/**
 * A route handler that carries its own description. Only the fields in `returns` are sent, so a
 * report can change without changing the public interface.
 */
export function endpoint<Body = undefined, Returns extends z.ZodType = z.ZodVoid>(
  operation: Definition<Body, Returns>,
): Endpoint {
  const { parameters = {}, returns, status = 200 } = operation;

  async function respond(request: Request, context: Context): Promise<Response> {
    const url = new URL(request.url);
    const params = queryOf(url.searchParams);
    refuseTypos(params, Object.keys(parameters));
    // Next gives none to a route that has no segments.
    const segments = (await context.params) ?? {};
    const declared = Object.fromEntries(Object.keys(parameters).map((name) => [name, params[name]]));
    const inPath = Object.entries({ repo: segments.name, team: segments.team, rule: segments.rule }).filter(
      ([, value]) => value !== undefined,
    );
    const result = await operation.answer({
      db: await getDatabase(),
      url,
      params,
      query: parseQuery(await getViewer(), { ...declared, ...Object.fromEntries(inPath) }),
      body: (operation.body && (await readBody(request, operation.body, operation.mostBodyBytes))) as Body,
      segment: (name) => [segments[name] ?? []].flat().join("/"),
    });
    if (result instanceof Response) return result;
    return returns ? Response.json(returns.parse(result), { status }) : new Response(null, { status });
  }

  async function handler(request: Request, context: Context): Promise<Response> {
    const response = await respond(request, context).catch((error: unknown) => {
      const refusal = refusalOf(error);
      if (!refusal) console.error(error);
      return refusal ?? problem(500, "The request failed. The server's log has the cause.");
    });
    if (!response.headers.has("Cache-Control")) response.headers.set("Cache-Control", "no-store");
    return response;
  }

  return Object.assign(handler, { operation });
}

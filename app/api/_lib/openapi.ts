import * as z from "zod";
import manifest from "@/package.json";
import type { Endpoint, Operation } from "./endpoint";
import { Problem } from "./errors";

/** A path, with its segments in braces, to the module of its route. */
export type Routes = Record<string, Record<string, Endpoint>>;

type Json = Record<string, unknown>;

/** What a segment in braces holds, by the segment before it. */
const SEGMENTS: Record<string, string> = {
  badge: "The repository's name.",
  repos: "The repository's name.",
  rules: "The rule's id.",
  commits: "The commit's hash, or the start of it.",
  teams: "The team's name, percent-encoded.",
  subscriptions: "The subscription's id.",
  previews: "The preview's id.",
  tokens: "The token's name.",
  connections: "The connection's id.",
};

/** Turns zod schemas into JSON Schemas, and collects those with an id as shared components. */
class Schemas {
  readonly components: Json = {};

  of(schema: z.ZodType): Json {
    // As an input, an object allows further fields, which later releases may add.
    const text = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io: "input", override: dropBounds }));
    const { $defs, properties } = JSON.parse(text.replaceAll("#/$defs/", "#/components/schemas/"));
    Object.assign(this.components, $defs);
    return properties.schema;
  }

  content(schema: z.ZodType): Json {
    return { "application/json": { schema: this.of(schema) } };
  }
}

/** zod spells out the range of a safe integer and the grammar of a date, which only hide the rest. */
function dropBounds({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.format) delete jsonSchema.pattern;
  delete jsonSchema.id;
}

function parametersOf(path: string, { parameters = {} }: Operation, schemas: Schemas): Json[] {
  const inPath = [...path.matchAll(/(\w+)\/\{(\w+)\}/g)].map(([, before = "", name]) => ({
    name,
    in: "path",
    required: true,
    description: SEGMENTS[before],
    schema: { type: "string" },
  }));
  const inQuery = Object.entries(parameters).map(([name, parameter]) => {
    const { description, ...schema } = schemas.of(parameter);
    return { name, in: "query", description, schema };
  });
  return [...inPath, ...inQuery];
}

function responsesOf(operation: Operation, schemas: Schemas): Json {
  const { status = 200, returns, produces = [], headers = {}, failures = {} } = operation;
  const text = { schema: { type: "string" } };
  const content = {
    ...(returns && schemas.content(returns)),
    ...Object.fromEntries(produces.map((type) => [type, text])),
  };
  const failure = (description: string): Json => ({ description, content: schemas.content(Problem) });
  return {
    [status]: {
      description: operation.summary,
      headers: Object.fromEntries(
        Object.entries(headers).map(([name, description]) => [name, { description, ...text }]),
      ),
      ...(Object.keys(content).length > 0 && { content }),
    },
    "5XX": failure(
      "503: the server is too busy. Try again after the seconds in `Retry-After`. 500: its log has the cause.",
    ),
    ...Object.fromEntries(
      Object.entries(failures).map(([code, description]) => [code, failure(description)]),
    ),
    "4XX": failure(
      "400: a bad parameter or field. 401, 403: not signed in, or not allowed. 404: an unknown name.",
    ),
  };
}

export function openApiDocument(routes: Routes): Json {
  const schemas = new Schemas();
  const describe = (path: string, operation: Operation): Json => ({
    operationId: operation.id,
    summary: operation.summary,
    description: operation.description,
    security: operation.isOpen ? [] : undefined,
    parameters: parametersOf(path, operation, schemas),
    requestBody: operation.body && { required: true, content: schemas.content(operation.body) },
    responses: responsesOf(operation, schemas),
  });
  const paths = Object.entries(routes).map(([path, route]) => [
    path,
    Object.fromEntries(
      Object.entries(route).map(([method, { operation }]) => [
        method.toLowerCase(),
        describe(path, operation),
      ]),
    ),
  ]);
  return {
    openapi: "3.1.0",
    info: { title: "Idiometer", version: manifest.version, description: manifest.description },
    servers: [{ url: "/" }],
    // A dashboard without sign-in needs no token.
    security: [{ token: [] }, {}],
    paths: Object.fromEntries(paths),
    components: {
      schemas: schemas.components,
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "From `idiometer token create`." },
      },
    },
  };
}

import * as z from "zod";
import {
  createDocument,
  type CreateDocumentOptions,
  type ZodOpenApiOperationObject,
  type ZodOpenApiResponseObject,
} from "zod-openapi";
import manifest from "@/package.json";
import type { Endpoint, Operation } from "./endpoint";
import { Problem } from "./errors";

/** A path, with its segments in braces, to the module of its route. */
export type Routes = Record<string, Record<string, Endpoint>>;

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

const json = (schema: z.ZodType): Record<string, { schema: z.ZodType }> => ({
  "application/json": { schema },
});

const failure = (description: string): ZodOpenApiResponseObject => ({ description, content: json(Problem) });

function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

function describeOperation(path: string, operation: Operation): ZodOpenApiOperationObject {
  const {
    parameters = {},
    body,
    status = 200,
    returns,
    produces = [],
    headers = {},
    failures = {},
  } = operation;
  const segments = [...path.matchAll(/(\w+)\/\{(\w+)\}/g)].map(([, before = "", name]) => [
    name,
    z.string().describe(SEGMENTS[before] ?? ""),
  ]);
  const content = {
    ...(returns && json(returns)),
    ...Object.fromEntries(produces.map((type) => [type, { schema: z.string() }])),
  };
  return {
    operationId: operation.id,
    summary: operation.summary,
    description: operation.description,
    security: operation.isOpen ? [] : undefined,
    requestParams: { path: z.object(Object.fromEntries(segments)), query: z.object(parameters).partial() },
    requestBody: body && { required: !body.safeParse(undefined).success, content: json(body) },
    responses: {
      [status]: {
        description: operation.summary,
        headers: z.object(mapValues(headers, (meaning) => z.string().describe(meaning))).partial(),
        ...(Object.keys(content).length > 0 && { content }),
      },
      ...mapValues(failures, failure),
      "4XX": failure(
        "400: a bad parameter or field. 401, 403: not signed in, or not allowed. 404: an unknown name.",
      ),
      "5XX": failure(
        "503: the server is too busy. Try again after the seconds in `Retry-After`. 500: its log has the cause.",
      ),
    },
  };
}

const tidySchema: CreateDocumentOptions["override"] = ({ jsonSchema, io }) => {
  // Later releases may add fields to an answer.
  if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
  // zod spells out the range of a safe integer and the grammar of a date, which only add noise.
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.format) delete jsonSchema.pattern;
};

export function openApiDocument(routes: Routes): Record<string, unknown> {
  const paths = mapValues(routes, (route, path) =>
    Object.fromEntries(
      Object.entries(route).map(([method, { operation }]) => [
        method.toLowerCase(),
        describeOperation(path, operation),
      ]),
    ),
  );
  const document = createDocument(
    {
      openapi: "3.1.0",
      info: { title: "Idiometer", version: manifest.version, description: manifest.description },
      servers: [{ url: "/" }],
      // A dashboard without sign-in needs no token.
      security: [{ token: [] }, {}],
      paths,
      components: {
        securitySchemes: {
          token: { type: "http", scheme: "bearer", description: "From `idiometer token create`." },
        },
      },
    },
    { override: tidySchema },
  );
  return { ...document };
}

// Holds a stand-in's requests and replies to a forge's published description of its API.
import { readFileSync } from "node:fs";
import { Ajv } from "ajv";

/** This edition of GitLab's description has a note's shape but not its routes, which are as in its manual. */
const NOTE = { $ref: "api#/definitions/API_Entities_Note" };
const NOTE_BODY = { type: "object", required: ["body"], properties: { body: { type: "string" } } };
const NOTES = "/api/v4/projects/{id}/merge_requests/{iid}/notes";
const ANY = { query: {}, status: 200 };
/** These too are as in the manuals. */
const MORE = {
  github: { "GET /user": ANY },
  gitlab: {
    "GET /api/v4/user": ANY,
    "GET /api/v4/projects/{id}/repository/commits/{sha}": ANY,
    "GET /api/v4/projects/{id}/merge_requests": {
      ...ANY,
      query: { state: {}, source_branch: {}, page: {}, per_page: {} },
    },
    [`GET ${NOTES}`]: {
      query: { page: {}, per_page: {} },
      status: 200,
      reply: { type: "array", items: NOTE },
    },
    [`POST ${NOTES}`]: { query: {}, body: NOTE_BODY, status: 201, reply: NOTE },
    [`PUT ${NOTES}/{note}`]: { query: {}, body: NOTE_BODY, status: 200, reply: NOTE },
  },
};
const BLANKS = { string: "", integer: 0, number: 0, boolean: false, array: [] };

export function describedApi(kind: "github" | "gitlab") {
  const file = new URL(`../../fixtures/forges/${kind}.json`, import.meta.url);
  const { operations, definitions } = JSON.parse(readFileSync(file, "utf8"), (key, value) => {
    if (key === "$ref") return `api${value}`;
    // JSON Schema wants a type beside `nullable`, and null among the choices.
    if (value?.nullable && !value.type)
      return { anyOf: [{ ...value, nullable: undefined }, { type: "null" }] };
    return value?.nullable && value.enum ? { ...value, enum: [...new Set([...value.enum, null])] } : value;
  });
  const [exact, fromText] = [false, true].map((coerceTypes) =>
    new Ajv({ strict: false, coerceTypes, inlineRefs: false }).addSchema({ definitions }, "api"),
  );
  const resolve = (schema) => (schema?.$ref ? definitions[schema.$ref.split("/").at(-1)] : schema);

  function hold(ajv: Ajv, schema, value) {
    if (!ajv.validate(schema, value)) throw new Error(ajv.errorsText());
    return value;
  }

  /** Adds what is required, and refuses a field that is not described. */
  function complete(given, value) {
    const schema = resolve(resolve(given).anyOf?.[0] ?? given);
    if (value === null || (value === undefined && schema.nullable)) return null;
    if (schema.items) return (value ?? []).map((item) => complete(schema.items, item));
    if (!schema.properties) return value ?? schema.enum?.[0] ?? BLANKS[schema.type] ?? {};
    const names = new Set([...(schema.required ?? []), ...Object.keys(value ?? {})]);
    return Object.fromEntries(
      [...names].map((name) => {
        if (!schema.properties[name]) throw new Error(`The field ${name} is not described.`);
        return [name, complete(schema.properties[name], value?.[name])];
      }),
    );
  }

  /** Throws unless the request is as described. */
  return (method: string, path: string, query: URLSearchParams, body) => {
    const found = Object.entries({ ...operations, ...MORE[kind] }).find(([template]) =>
      new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}$`).test(`${method} ${path}`),
    );
    if (!found) throw new Error(`${method} ${path} is not described.`);
    const operation = found[1] as { query; body; status: number; reply };
    const parameters = { type: "object", properties: operation.query, additionalProperties: false };
    hold(fromText, parameters, Object.fromEntries(query));
    if (body) complete(operation.body, hold(exact, operation.body, body));
    const { status, reply } = operation;
    return { status, reply: (value) => (reply ? hold(exact, reply, complete(reply, value)) : value) };
  };
}

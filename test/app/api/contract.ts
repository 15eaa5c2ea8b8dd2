import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { oncePer } from "@/reports/model/cache";
import type { Server } from "@/test/support/server";

/** The document allows further fields, for later releases. Today's answers must have none. */
function closed(schema) {
  return JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key === "$ref") return `api${value}`;
    return value?.type === "object" && value.properties ? { additionalProperties: false, ...value } : value;
  });
}

/** A client that fails on any answer that the server's own OpenAPI document does not describe. */
export async function contractClient(server: Server) {
  const document = await (await server.fetch("/api/v1/openapi.json")).json();
  const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }));
  ajv.addSchema(closed({ components: document.components }), "api");
  const validatorOf = oncePer((schema) => ajv.compile(closed(schema)));
  const succeeded = new Set<string>();

  async function call(method: string, address: string, body?: unknown) {
    const { pathname } = new URL(address, server.url);
    const matches = (template) => new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}$`).test(pathname);
    const operation = document.paths[Object.keys(document.paths).find(matches)]?.[method.toLowerCase()];
    expect(operation, `${method} ${pathname} is described`).toBeDefined();

    const sent = typeof body === "string" ? body : JSON.stringify(body);
    const response = await server.fetch(address, { method, body: sent, headers: { Origin: server.url } });
    const { status, headers } = response;
    const text = await response.text();
    const described = operation.responses[status] ?? operation.responses[`${String(status)[0]}XX`];
    expect(described, `${status} of ${address} is described: ${text}`).toBeDefined();
    if (response.ok) succeeded.add(operation.operationId);

    const type = headers.get("Content-Type")?.split(";")[0];
    if (described.content) expect(Object.keys(described.content)).toContain(type);
    else expect(text).toBe("");
    if (type !== "application/json") return { status, headers, body: text };
    const validate = validatorOf(described.content[type].schema);
    expect(validate(JSON.parse(text)) || validate.errors, address).toBe(true);
    return { status, headers, body: JSON.parse(text) };
  }

  /** The body of a GET that must succeed. */
  async function get(address: string) {
    const { status, body } = await call("GET", address);
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  }

  return { document, succeeded, call, get };
}

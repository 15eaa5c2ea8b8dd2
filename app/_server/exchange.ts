import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { Refusal } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import type { ServerSettings } from "./settings";

export interface ServerContext {
  db: Database;
  log: Logger;
  settings: ServerSettings;
}

/** One request, with all that is needed to answer it. */
export interface Exchange extends ServerContext {
  request: IncomingMessage;
  response: ServerResponse;
  /** Only its path and query mean anything. */
  url: URL;
}

export const isRead = ({ method }: IncomingMessage): boolean => method === "GET" || method === "HEAD";

export const wantsPage = ({ headers }: IncomingMessage): boolean => /text\/html/.test(headers.accept ?? "");

export function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(JSON.stringify(body));
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(303, { Location: location, "Cache-Control": "no-store" }).end();
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw new Refusal(413, `The request's body is over ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

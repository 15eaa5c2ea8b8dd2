// One client for every forge, so that one place decides where a token may go.
import { setTimeout as sleep } from "node:timers/promises";
import type * as z from "zod";
import { UsageError } from "@/lib/errors";
import { type HttpAnswer, sendRequest, Unreachable } from "@/lib/http";
import { clip, sentence } from "@/lib/text";
import { ForgeError, rateLimitEnd, refusalOf } from "./refusals";

export interface Call<Reply> {
  method?: "POST" | "PATCH" | "PUT";
  path: string;
  query?: Record<string, string | number | boolean>;
  body?: object;
  reply: z.ZodType<Reply>;
  /** Completes "Cannot …". */
  purpose: string;
  /** The permission that it takes, in the forge's own words. */
  needs: string;
}

const TIMEOUT_MS = 30_000;
const LONGEST_WAIT_MS = 60_000;
const MOST_TRIES = 5;
const MOST_PAGES = 1_000;

export class ForgeClient {
  constructor(
    private readonly apiUrl: string,
    private readonly token: () => Promise<string | undefined>,
    private readonly signal?: AbortSignal,
  ) {}

  async call<Reply>(call: Call<Reply>): Promise<Reply> {
    return (await this.#exchange(call)).reply;
  }

  /** A link in a reply only tells that there is more: the next page's address is made here. */
  async *pages<Item>(call: Call<Item[]>): AsyncGenerator<Item[]> {
    for (let page = 1; page <= MOST_PAGES; page++) {
      const { reply, headers } = await this.#exchange({ ...call, query: { ...call.query, page } });
      yield reply;
      const hasMore = /rel="?next\b/.test(headers.get("link") ?? "") || headers.get("x-next-page");
      if (!hasMore) return;
    }
    throw new UsageError(`Cannot ${call.purpose}: the list has over ${MOST_PAGES} pages.`);
  }

  async all<Item>(call: Call<Item[]>): Promise<Item[]> {
    const items: Item[] = [];
    for await (const page of this.pages(call)) items.push(...page);
    return items;
  }

  sleep(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.signal });
  }

  async #exchange<Reply>(call: Call<Reply>): Promise<{ reply: Reply; headers: HttpAnswer["headers"] }> {
    const token = await this.token();
    let url = new URL(this.apiUrl + call.path);
    const { origin, host } = url;
    for (const [name, value] of Object.entries(call.query ?? {})) url.searchParams.set(name, String(value));
    const fail = (cause: string, status: number, retry?: Date | true): never => {
      const said = token ? cause.replaceAll(token, "***") : cause;
      throw new ForgeError(`Cannot ${call.purpose}: ${clip(said, 600)}`, status, retry);
    };

    for (let tries = 1; ; tries++) {
      const response = await this.#send(url, call, token).catch((error: unknown) => {
        if (!(error instanceof Unreachable)) throw error;
        return fail(`${host} cannot be reached: ${sentence(error.message)}`, 0, true);
      });
      const { status, headers, text } = response;
      const location = status >= 300 && status < 400 && headers.get("location");
      const limitEnd = rateLimitEnd(response);
      if (location) {
        const next = URL.parse(location, url.href);
        if (next?.origin !== origin || next.username || next.password)
          return fail(`${host} redirects to ${next?.origin}, and another address is not followed.`, status);
        if (tries === MOST_TRIES) fail(`${host} redirects without end.`, status);
        url = next;
      } else if (limitEnd) {
        const waitMs = limitEnd.getTime() - Date.now();
        if (waitMs > LONGEST_WAIT_MS || tries === MOST_TRIES)
          fail(`the rate limit of ${host} is used up until ${limitEnd.toISOString()}.`, 429, limitEnd);
        await this.sleep(Math.max(waitMs, 0));
      } else if (!response.ok) {
        const cause = refusalOf({ status, text, host, needs: call.needs, hasToken: token !== undefined });
        fail(cause, status, status >= 500 || status === 409 || undefined);
      } else {
        try {
          return { reply: call.reply.parse(JSON.parse(text)), headers };
        } catch {
          fail(
            `the answer of ${host} is not that of this kind of forge. Check the URL and the kind.`,
            status,
          );
        }
      }
    }
  }

  #send(url: URL, { method, body }: Call<unknown>, token: string | undefined): Promise<HttpAnswer> {
    return sendRequest(url, {
      method,
      body: JSON.stringify(body),
      headers: {
        accept: "application/json",
        "user-agent": "idiometer",
        ...(body && { "content-type": "application/json" }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      timeoutMs: TIMEOUT_MS,
      signal: this.signal,
    });
  }
}

import { parse, serialize } from "cookie";
import type { Exchange } from "./exchange";

const isSecure = ({ settings }: Exchange): boolean => settings.publicUrl?.protocol === "https:";

/** The prefix stops a sibling subdomain from planting a cookie of the same name. */
const fullName = (exchange: Exchange, name: string): string =>
  `${isSecure(exchange) ? "__Host-" : ""}idiometer-${name}`;

export function readCookie(exchange: Exchange, name: string): string | undefined {
  return parse(exchange.request.headers.cookie ?? "")[fullName(exchange, name)];
}

export function setCookie(exchange: Exchange, name: string, value: string, maxAge: number): void {
  const options = { path: "/", httpOnly: true, sameSite: "lax", secure: isSecure(exchange), maxAge } as const;
  exchange.response.appendHeader("Set-Cookie", serialize(fullName(exchange, name), value, options));
}

export const clearCookie = (exchange: Exchange, name: string): void => setCookie(exchange, name, "", 0);

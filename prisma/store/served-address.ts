// `serve` records its address in the data folder, so that a worker or a command can link to it without IDIOMETER_URL.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { dataFolder } from "./location";

const ALL_INTERFACES = ["0.0.0.0", "[::]"];

const addressFile = (): string => join(dataFolder(), "address");

export function saveServedAddress(address: string): void {
  const url = new URL(address);
  if (ALL_INTERFACES.includes(url.hostname)) url.hostname = hostname();
  mkdirSync(dataFolder(), { recursive: true });
  writeFileSync(addressFile(), url.origin);
}

export function readServedAddress(): string | undefined {
  const text = existsSync(addressFile()) ? readFileSync(addressFile(), "utf8").trim() : "";
  return URL.canParse(text) ? text : undefined;
}

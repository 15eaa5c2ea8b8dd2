import * as z from "zod";
import { groupsOf } from "@/lib/lists";
import type { LinterCheck, CheckSettings, MessageArguments } from "./rule";

/** What golangci-lint says for any of its formatters. */
export const UNFORMATTED = "File is not properly formatted";

/** A finding as golangci-lint would word it for a peer; undefined if the peer does not report it. */
export function linterMessage(
  { check, message, when }: LinterCheck,
  words: MessageArguments = {},
): string | undefined {
  let isWorded = when?.(words) ?? true;
  const text = message.replace(/\{(\w+)\}/g, (_, name: string) => {
    isWorded &&= words[name] !== undefined;
    return words[name] ?? "";
  });
  if (!isWorded) return undefined;
  return check ? `${check}: ${text}` : text;
}

/** One check, once for each way in which it words a finding. */
export function worded<Options>(
  check: Omit<LinterCheck<Options>, "message">,
  ...messages: string[]
): LinterCheck<Options>[] {
  return messages.map((message) => ({ ...check, message }));
}

/** A rule's peers, each check once. */
export function checksOf(peers: readonly LinterCheck[]): LinterCheck[] {
  return groupsOf(peers, ({ linter, check }) => `${linter} ${check}`).map(([first]) => first);
}

/** An option that is off unless a policy or a peer's `follow` turns it on. */
export function flag(description: string): z.ZodDefault<z.ZodBoolean> {
  return z.boolean().default(false).describe(description);
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** golangci-lint takes one string for a list of one. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

export function numberIn(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isInteger(number) ? number : undefined;
}

export function settingsIn(value: unknown): CheckSettings {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? { ...value } : {};
}

/** revive reads `preserveScope` and `preserve-scope` alike. */
function isSpelling(written: string, name: string): boolean {
  return written.replaceAll("-", "").toLowerCase() === name.toLowerCase();
}

/** Whether a revive rule's arguments hold a word such as `preserveScope`. */
export function reviveFlag(settings: CheckSettings, name: string): boolean {
  return stringsIn(settings.arguments).some((written) => isSpelling(written, name));
}

/** The value of a key in the maps among a revive rule's arguments. */
export function reviveOption(settings: CheckSettings, name: string): unknown {
  const entries = listIn(settings.arguments)
    .flat()
    .flatMap((argument) => Object.entries(settingsIn(argument)));
  return entries.find(([written]) => isSpelling(written, name))?.[1];
}

import { didYouMean } from "@/lib/suggest";

export const SWITCH_WORDS = new Map([
  ...["on", "true", "yes"].map((word) => [word, true] as const),
  ...["off", "false", "no"].map((word) => [word, false] as const),
]);

export function switchOf(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  return typeof value === "string" ? SWITCH_WORDS.get(value.trim().toLowerCase()) : undefined;
}

export function switchHint(value: unknown): string {
  return typeof value === "string" ? didYouMean(value, [...SWITCH_WORDS.keys()]) : "";
}

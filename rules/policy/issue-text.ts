import type * as z from "zod";
import { didYouMean } from "@/lib/suggest";
import { isMapping } from "./conform";
import { switchHint } from "./switches";

const KINDS: Record<string, string> = {
  array: "a list",
  boolean: "on or off",
  int: "a whole number",
  number: "a number",
  object: "a map of keys",
  record: "a map of keys",
  string: "text",
};

function shown(value: unknown): string {
  if (value === null) return "empty";
  if (Array.isArray(value)) return "a list";
  return isMapping(value) ? "a map" : JSON.stringify(value);
}

function typeHint(expected: string, value: unknown): string {
  if (expected === "boolean") return switchHint(value);
  if (expected === "array" && typeof value === "string") {
    return ` Did you mean [${JSON.stringify(value)}]?`;
  }
  const isNumeric = typeof value === "string" && /^\d[\d_]*(\.\d+)?$/.test(value.trim());
  const wantsNumber = expected === "number" || expected === "int";
  return wantsNumber && isNumeric ? ` Did you mean ${Number(value.replaceAll("_", ""))}?` : "";
}

/** A schema's complaint as a sentence for the policy's author. */
export function issueText(issue: z.core.$ZodIssue): string {
  const key = issue.path.findLast((step) => typeof step === "string");
  const isEntry = typeof issue.path.at(-1) === "number";
  const subject = key === undefined ? "A policy" : isEntry ? `Each entry of "${key}"` : `"${key}"`;
  const { input } = issue;
  switch (issue.code) {
    case "invalid_type": {
      if (input === undefined) return `${subject} is missing.`;
      const expected = KINDS[issue.expected] ?? issue.expected;
      return `${subject} must be ${expected}, not ${shown(input)}.${typeHint(issue.expected, input)}`;
    }
    case "invalid_value": {
      if (input === undefined) return `${subject} is missing.`;
      const choices = issue.values.map(String);
      const hint = typeof input === "string" ? didYouMean(input, choices) : "";
      return `${subject} must be one of ${choices.join(", ")}, not ${shown(input)}.${hint}`;
    }
    case "too_small":
      return issue.origin === "number" || issue.origin === "int"
        ? `${subject} must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, not ${shown(input)}.`
        : `${subject} must not be empty.`;
    case "too_big":
      return `${subject} must be at most ${issue.maximum}${typeof input === "number" ? "" : " long"}.`;
    case "invalid_format":
      return issue.format === "date"
        ? `${subject} must be a real day, written like 2027-03-31, not ${shown(input)}.`
        : issue.message;
    default:
      return issue.message;
  }
}

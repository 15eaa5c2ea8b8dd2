import type * as z from "zod";
import { didYouMean } from "@/lib/suggest";
import type { Complain, KeyPath } from "./problems";
import { unknownRule } from "./linter-names";
import { switchHint, switchOf } from "./switches";

type JsonSchema = z.core.JSONSchema.JSONSchema;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unknownKey(key: string, known: readonly string[], path: KeyPath): string {
  if (path.length === 1 && path[0] === "rules") return unknownRule(key, known);
  if (path.length === 0 && key === "linters" && known.includes("golangci"))
    return 'There is no key "linters" here. Indent a golangci-lint config under "golangci:".';
  const shown = known.filter((name) => name !== "$schema");
  return `There is no key "${key}" here.${didYouMean(key, shown) || ` The keys are ${shown.join(", ")}.`}`;
}

function conformMapping(
  value: Record<string, unknown>,
  schema: JsonSchema,
  path: KeyPath,
  complain: Complain,
): unknown {
  const properties = schema.properties ?? {};
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const innerSchema = Object.hasOwn(properties, key) ? properties[key] : schema.additionalProperties;
    if (typeof innerSchema !== "object" || key === "__proto__") {
      complain([...path, key], unknownKey(key, Object.keys(properties), path), "key");
      return [];
    }
    // A heading whose entries are all commented out says nothing; a rule with no value is unclear.
    if (inner === null && path.length === 0) return [];
    return [[key, conform(inner, innerSchema, [...path, key], complain)] as const];
  });
  return Object.fromEntries(entries);
}

/**
 * Spells out the short forms (`on` for a rule or an option, one value for a list of them),
 * and takes out and reports the keys that the schema does not know.
 */
export function conform(value: unknown, schema: JsonSchema, path: KeyPath, complain: Complain): unknown {
  if (schema.orSwitch && !isMapping(value)) {
    const enabled = switchOf(value);
    if (enabled !== undefined) return { enabled };
    const hint = switchHint(value);
    complain(path, `"${String(path.at(-1))}" must be on, off or a map of settings.${hint}`);
    return {};
  }
  // Where a setting has several forms, a map is checked against the form that is one.
  const asMapping = isMapping(value) && schema.anyOf?.find(({ type }) => type === "object");
  if (asMapping) return conform(value, asMapping, path, complain);
  if (schema.type === "boolean") return switchOf(value) ?? value;
  if (schema.enum?.includes("off") && switchOf(value) === false) return "off";
  if (schema.oneOrMore && typeof value === "string") return [value];
  const { items } = schema;
  if (Array.isArray(value) && isMapping(items)) {
    return value.map((item, index) => conform(item, items, [...path, index], complain));
  }
  return isMapping(value) && schema.type === "object" ? conformMapping(value, schema, path, complain) : value;
}

import * as z from "zod";
import { isMapping } from "./conform";
import { layerSchema } from "./schema";
import { commonSettings } from "./settings-schema";
import { SWITCH_WORDS } from "./switches";

const SWITCH = { $ref: "#/definitions/switch" };

/** Adds the short forms that `conform` accepts, which the schema marks with keywords of its own. */
function withShortForms(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(withShortForms);
  if (!isMapping(node)) return node;
  const { orSwitch, oneOrMore, description, ...rest } = node;
  const long = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, withShortForms(value)]));
  if (orSwitch) return { description, anyOf: [SWITCH, long] };
  if (oneOrMore) return { description, anyOf: [long.items, long] };
  if (long.type === "boolean") return { description, default: long.default, allOf: [SWITCH] };
  if (long.format === "date") return { description, type: "string", format: "date" };
  return { description, ...long };
}

/** What editors need to complete and check a policy file. */
export function policyJsonSchema(): object {
  const schema = z.toJSONSchema(layerSchema(["custom"]), { io: "input", target: "draft-7" });
  // Any other key of `rules` may be a custom rule, perhaps one of the organisation's.
  const rules = schema.properties?.rules as z.core.JSONSchema.ObjectSchema;
  const { custom, ...builtIn } = rules.properties ?? {};
  Object.assign(rules, { properties: builtIn, additionalProperties: custom });
  // What every rule takes is defined once.
  const common = withShortForms((custom as z.core.JSONSchema.ObjectSchema).properties) as object;
  const references = Object.keys(commonSettings).map((key) => [key, { $ref: `#/definitions/${key}` }]);
  for (const rule of [custom, ...Object.values(builtIn)] as z.core.JSONSchema.ObjectSchema[]) {
    Object.assign(rule.properties ?? {}, Object.fromEntries(references));
  }
  const anyCase = [...SWITCH_WORDS.keys()].map((word) =>
    word.replace(/./g, (c) => `[${c}${c.toUpperCase()}]`),
  );
  return {
    title: "Idiometer policy",
    ...(withShortForms(schema) as object),
    definitions: {
      ...common,
      switch: {
        anyOf: [
          { enum: ["on", "off", true, false] },
          { type: "string", pattern: `^(${anyCase.join("|")})$` },
        ],
      },
    },
  };
}

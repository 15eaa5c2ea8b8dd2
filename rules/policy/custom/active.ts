import { type ActiveRule, CUSTOM_PACK } from "../policy";
import type { CustomOptions } from "./rule";
import type { CustomDefinition } from "./schema";

/** A custom rule as it is before the settings that any rule takes. */
export function customActiveRule(definition: CustomDefinition, local: boolean): ActiveRule {
  const { id, avoid, prefer } = definition;
  const summary =
    definition.summary ?? `Avoid ${Object.values(avoid).flat().join(", ").replace(/\s+/g, " ")}.`;
  const options: CustomOptions = { advice: definition.advice ?? summary, avoid, ...(prefer && { prefer }) };
  return {
    id,
    pack: CUSTOM_PACK,
    summary,
    options,
    weight: 1,
    severity: "design",
    gate: "fail",
    countOnly: !prefer,
    local,
  };
}

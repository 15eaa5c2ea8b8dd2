import { type ActiveRule, CUSTOM_PACK } from "@/rules/policy/policy";
import type { CustomOptions } from "./rule";
import type { CustomDefinition } from "./schema";

function summaryOf({ summary, avoid }: CustomDefinition): string {
  const sought = [avoid.pattern ?? avoid.use ?? avoid.import ?? avoid.name ?? avoid.query].flat().join(", ");
  return summary ?? `Avoid ${sought.replace(/\s+/g, " ")}.`;
}

export function optionsOf(definition: CustomDefinition): CustomOptions {
  const { advice = summaryOf(definition), avoid, prefer, replace, go } = definition;
  const { code, imports = [] } = typeof replace === "object" ? replace : { code: replace };
  return {
    advice,
    avoid,
    ...(prefer && { prefer }),
    ...(code !== undefined && { replace: { code, imports: [imports].flat() } }),
    ...(go !== undefined && { go: String(go).replace(/^go/, "") }),
  };
}

/** A custom rule as it is before the settings that any rule takes. */
export function customActiveRule(definition: CustomDefinition, local: boolean): ActiveRule {
  const { id, prefer, link } = definition;
  return {
    id,
    pack: CUSTOM_PACK,
    summary: summaryOf(definition),
    options: optionsOf(definition),
    weight: 1,
    severity: "design",
    gate: "fail",
    countOnly: !prefer,
    local,
    ...(link && { link }),
  };
}

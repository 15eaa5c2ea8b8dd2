import type { Mistake } from "@/rules/policy/custom/check";
import type { CustomDefinition } from "@/rules/policy/custom/schema";

/** The mistakes of a custom rule that only the parser can find. A policy with no such rule never loads it. */
export async function checkCustom(definition: CustomDefinition): Promise<Mistake[]> {
  return (await import("./custom-mistakes")).mistakesOf(definition);
}

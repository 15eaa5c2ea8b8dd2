import type { Policy } from "@/rules/policy/policy";
import type { Finding } from "@/checker/engine/check";

export interface GateFinding extends Finding {
  gate: "fail" | "warn";
}

/** The findings to show. A rule with `gate: off` is shown, as a warning, only if it is among `named`. */
export function gated(
  findings: readonly Finding[],
  policy: Policy,
  named: readonly string[] = [],
): GateFinding[] {
  const rules = new Map(policy.rules.map((rule) => [rule.id, rule]));
  return findings.flatMap((finding) => {
    const { id, gate } = rules.get(finding.rule)!;
    if (gate === "off" && !named.includes(id)) return [];
    return { ...finding, gate: gate === "fail" ? gate : "warn" };
  });
}

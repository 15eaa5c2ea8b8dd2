import type { Policy } from "@/rules/policy/policy";
import type { Finding } from "@/checker/engine/check";

export interface GateFinding extends Finding {
  gate: "fail" | "warn";
  /** The page that explains its rule. */
  link?: string;
}

/** One way in which a change lowers the standard. */
export interface Weakening {
  kind: "suppression" | "hidden" | "config";
  path: string;
  line: number;
  message: string;
}

export interface GateWeakening extends Weakening {
  gate: "fail" | "warn";
}

export function failsGate(result: {
  findings: readonly GateFinding[];
  weakenings?: readonly GateWeakening[];
}): boolean {
  return [...result.findings, ...(result.weakenings ?? [])].some(({ gate }) => gate === "fail");
}

/** The findings to show. A rule with `gate: off` is shown, as a warning, only if it is among `named`. */
export function gated(
  findings: readonly Finding[],
  policy: Policy,
  named: readonly string[] = [],
): GateFinding[] {
  const rules = new Map(policy.rules.map((rule) => [rule.id, rule]));
  return findings.flatMap((finding) => {
    const { id, gate, link } = rules.get(finding.rule)!;
    if (gate === "off" && !named.includes(id)) return [];
    return { ...finding, gate: gate === "fail" ? gate : "warn", ...(link && { link }) };
  });
}

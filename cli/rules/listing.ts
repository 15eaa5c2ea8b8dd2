import { CATALOGUE, PACKS } from "@/rules/catalogue";
import { checksOf } from "@/rules/peers";

export function listRules(format: "text" | "json"): string {
  const rules = [...CATALOGUE].map(([id, { rule, pack, isDefault }]) => ({
    id,
    pack,
    summary: rule.docs.summary,
    default: isDefault,
    severity: rule.severity,
    peers: checksOf(rule.peers).map(({ linter, check }) => ({ linter, check })),
    fixable: rule.fixable ?? false,
  }));
  if (format === "json") return JSON.stringify(rules, null, 2);
  const width = Math.max(...rules.map(({ id }) => id.length));
  const sections = PACKS.map(({ name, isDefault }) => {
    const lines = rules
      .filter(({ pack }) => pack === name)
      .map((rule) => {
        const isOptIn = CATALOGUE.get(rule.id)!.rule.optIn;
        const peers = rule.peers
          .map(({ linter, check }) => (check ? `${linter} ${check}` : linter))
          .join(", ");
        const traits = [rule.severity, rule.fixable && "fixable", peers].filter(Boolean).join("; ");
        return `  ${rule.id.padEnd(width)}  ${isOptIn ? "(opt-in) " : ""}${rule.summary} [${traits}]`;
      });
    return [isDefault ? name : `${name} (opt-in)`, ...lines].join("\n");
  });
  return sections.join("\n\n");
}

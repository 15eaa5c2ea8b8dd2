/** Users know rules by the names of their linters and checks, such as errorlint or SA1019. */
import { didYouMean } from "@/lib/suggest";
import { CATALOGUE } from "@/rules/catalogue";
import { CHOOSERS } from "./golangci/checks";
import { LINTERS, OLD_NAMES, STATICCHECK_PARTS } from "./golangci/linters";

/** The ids of the rules that measure a linter or a check, in any case of letters. Empty if none does. */
export function rulesOfLinter(written: string): string[] {
  const name = written.toLowerCase();
  const linters = OLD_NAMES.get(name) ?? [name];
  const part = name === "staticcheck" ? undefined : STATICCHECK_PARTS.get(name);
  return [...CATALOGUE].flatMap(([id, { rule }]) => {
    const isNamed = rule.peers.some(
      ({ linter, check = "", narrow }) =>
        !narrow &&
        (linters.includes(linter) ||
          (part && check.startsWith(part)) ||
          (check && check.toLowerCase() === name)),
    );
    return isNamed ? id : [];
  });
}

/** The error for a name that is none of the known rules. */
export function unknownRule(name: string, known: Iterable<string>): string {
  const start = `There is no rule "${name}".`;
  const rules = rulesOfLinter(name);
  if (rules.length > 0) return `${start} It is measured by ${rules.join(", ")}.`;
  const [owner] = [...CHOOSERS].find(([, { all }]) => all.includes(name)) ?? [];
  if (owner) return `${start} It is a check of ${owner} that no rule measures.`;
  if (LINTERS.includes(name)) return `${start} It is a linter that no rule measures.`;
  const measured = LINTERS.filter((linter) => rulesOfLinter(linter).length > 0);
  return start + (didYouMean(name, [...measured, ...known]) || " `idiometer rules` lists them.");
}

import type { LinterCheck, Rule } from "@/rules/rule";

/** The checks that revive took over from golint. */
const GOLINT_CHECKS = new Set(
  `blank-imports context-as-argument context-keys-type dot-imports error-naming error-return error-strings
  errorf exported if-return increment-decrement indent-error-flow package-comments range receiver-naming
  time-naming unexported-return var-declaration var-naming`.split(/\s+/),
);

/** What earlier versions of golangci-lint called a linter. */
const OLD_NAMES = new Map([
  ["govet", ["vet", "vetshadow"]],
  ["gosec", ["gas"]],
  ["err113", ["goerr113"]],
  ["mnd", ["gomnd"]],
  ["usetesting", ["tenv"]],
]);

const CURRENT_NAMES = new Map([
  ...[...OLD_NAMES].flatMap(([linter, olds]) => olds.map((old) => [old, linter] as const)),
  ...["stylecheck", "gosimple", "megacheck"].map((old) => [old, "staticcheck"] as const),
  ["golint", "revive"],
]);

/** What golangci-lint calls a linter today. */
export const currentName = (name: string): string => CURRENT_NAMES.get(name) ?? name;

function oldNamesOf({ linter, check = "" }: LinterCheck): string[] {
  if (linter === "revive") return GOLINT_CHECKS.has(check) ? ["golint"] : [];
  if (linter !== "staticcheck") return OLD_NAMES.get(linter) ?? [];
  if (check.startsWith("ST")) return ["stylecheck", "megacheck"];
  return check.startsWith("S1") ? ["gosimple", "megacheck"] : ["megacheck"];
}

/** The lower-case names by which a suppression can mean a rule. */
export function suppressionNames({ id, peers, alsoSuppressedBy = [] }: Rule): string[] {
  const names = peers.flatMap((each) => [each.linter, each.check ?? [], oldNamesOf(each)].flat());
  return [id, ...names, ...alsoSuppressedBy].map((name) => name.toLowerCase());
}

/** Whether a name in a comment, which may end in `*`, is one of a rule's. */
export function isNameAmong(name: string, ruleNames: readonly string[]): boolean {
  if (!name.endsWith("*")) return ruleNames.includes(name);
  const prefix = name.slice(0, -1);
  // To staticcheck "S*" is the S checks, and not the SA or ST ones.
  if (prefix === "s") return ruleNames.some((each) => /^s\d/.test(each));
  return ruleNames.some((each) => each.startsWith(prefix));
}

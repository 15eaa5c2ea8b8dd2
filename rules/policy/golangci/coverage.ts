/** Works out how much of a config the rules measure, from the linter checks that each rule says it matches. */
import { type CheckCoverage, describeShares, type LinterCoverage } from "@/lib/golangci-status";
import { didYouMean } from "@/lib/suggest";
import { clip } from "@/lib/text";
import { CATALOGUE } from "@/rules/catalogue";
import type { LinterCheck } from "@/rules/rule";
import { CHOOSERS, enabledIn } from "./checks";
import { LINTERS, RETIRED_LINTERS } from "./linters";
import { chosenChecks } from "./stances";
import type { Standard } from "./standard";

const PEERS = [...CATALOGUE].flatMap(([id, { rule }]) => (rule.peers ?? []).map((peer) => ({ id, ...peer })));

export const peersOf = (linter: string, check?: string): (LinterCheck & { id: string })[] =>
  PEERS.filter((peer) => peer.linter === linter && (check === undefined || peer.check === check));

const distinct = (items: readonly (string | undefined)[]): string[] => [
  ...new Set(items.flatMap((item) => item ?? [])),
];

function whyNotMeasured(linter: string, check: string | undefined): string {
  const [name, known] = check === undefined ? [linter, LINTERS] : [check, CHOOSERS.get(linter)!.all];
  if (RETIRED_LINTERS.includes(linter)) return "golangci-lint has retired it.";
  if (!known.includes(name))
    return `It is unknown: newer than golangci-lint 2.12, a plugin or a typo.${didYouMean(name, known)}`;
  return "No rule measures it.";
}

function coverageOf(linter: string, check?: string): CheckCoverage {
  const peers = peersOf(linter, check);
  const entry = { name: clip(check ?? linter, 100), rules: distinct(peers.map(({ id }) => id)) };
  if (peers.length === 0) return { ...entry, status: "not measured", reason: whyNotMeasured(linter, check) };
  const lacks = distinct(peers.map((peer) => peer.lacks?.replace(/`|\.$/g, "")));
  if (lacks.length === 0) return { ...entry, status: "measured", reason: null };
  return { ...entry, status: "partly measured", reason: `Not measured: ${lacks.join("; ")}.` };
}

function coverageOfChecks(linter: string, names: string[]): LinterCoverage {
  const checks = names.map((check) => coverageOf(linter, check));
  const [status, other] = new Set(checks.map((check) => check.status));
  return {
    name: linter,
    rules: distinct(checks.flatMap(({ rules }) => rules)),
    status: other ? "partly measured" : status!,
    reason: !other && status === "measured" ? null : `Of its checks: ${describeShares(checks)}.`,
    checks,
  };
}

export function lintersCovered(standard: Standard): LinterCoverage[] {
  const chosen = chosenChecks(standard);
  return enabledIn(standard.linters)
    .filter((linter) => linter !== "typecheck")
    .flatMap((linter) => {
      if (!chosen.has(linter) || peersOf(linter).length === 0) return { ...coverageOf(linter), checks: [] };
      const checks = enabledIn(chosen.get(linter)!);
      return checks.length > 0 ? coverageOfChecks(linter, checks) : [];
    });
}

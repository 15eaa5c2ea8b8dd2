import { CATALOGUE } from "@/rules/catalogue";
import type { Agreement, Difference } from "./agreement";
import { COMPARISONS } from "./comparisons";
import { type Located, idOf } from "./findings";
import type { Labels } from "./labels";
import { linesOf } from "./snapshot";

export interface RuleProof {
  id: string;
  sites: number;
  violations: number;
  agreement: Agreement | undefined;
  sample: Located[];
  labels: Labels;
}

const count = (value: number) => value.toLocaleString("en");
const unexplained = (differences: Difference[]) => differences.filter(({ reason }) => !reason).length;

export function share(part: number, whole: number) {
  return whole === 0
    ? "none to find"
    : `${count(part)} of ${count(whole)} (${Math.floor((100 * part) / whole)}%)`;
}

/** The linter that a rule is compared with here, of the several that it may name. */
export function peerOf(id: string) {
  const checks = [COMPARISONS[id].check].flat();
  return CATALOGUE.get(id)?.rule.peers?.find(({ linter, check = linter }) => checks.includes(check))?.linter;
}

function peerCells({ id, agreement }: RuleProof) {
  if (!agreement) return ["", "", "", ""];
  const { both, onlyPeer, onlyOurs } = agreement;
  const missed = unexplained(onlyPeer);
  const open = unexplained(onlyOurs);
  return [
    peerOf(id),
    COMPARISONS[id].isStricter
      ? `stricter; it reports ${share(both, both + onlyOurs.length)} of ours`
      : share(both, both + missed),
    COMPARISONS[id].isStricter ? "" : count(onlyPeer.length - missed),
    count(onlyOurs.length) + (open > 0 ? ` (${count(open)} unexplained)` : ""),
  ];
}

function verdictOn(finding: Located, { accepted = [], rejected = {} }: Labels) {
  const id = idOf(finding);
  return accepted.includes(id) ? "accepted" : id in rejected ? "rejected" : "unlabelled";
}

function precisionCell({ sample, labels }: RuleProof) {
  const verdicts = sample.map((finding) => verdictOn(finding, labels));
  const accepted = verdicts.filter((verdict) => verdict === "accepted").length;
  const unlabelled = verdicts.filter((verdict) => verdict === "unlabelled").length;
  const cells = [
    unlabelled < sample.length && `${accepted} of ${sample.length - unlabelled}`,
    unlabelled > 0 && `${unlabelled} unlabelled`,
  ];
  return cells.filter(Boolean).join(", ");
}

const row = (cells: string[]) => `| ${cells.join(" | ")} |`;

export const markdownTable = (heads: string[], rows: string[][]) =>
  [heads, heads.map(() => "---"), ...rows].map(row).join("\n");

export function tableOf(proofs: RuleProof[]) {
  const heads = [
    "Rule",
    "Sites",
    "Violations",
    "Peer",
    "Found of the peer's",
    "Outside the definition",
    "Only ours",
    "Accepted in the sample",
  ];
  const rows = proofs.map((proof) => [
    proof.id,
    count(proof.sites),
    count(proof.violations),
    ...peerCells(proof),
    precisionCell(proof),
  ]);
  return [heads, ["---", "--:", "--:", "---", "---", "--:", "--:", "---"], ...rows].map(row).join("\n");
}

function byReason(differences: Difference[]) {
  const groups = new Map<string, Located[]>();
  for (const { finding, reason = "unexplained" } of differences) {
    if (!groups.has(reason)) groups.set(reason, []);
    groups.get(reason)!.push(finding);
  }
  return [...groups];
}

/** Why the two sides differ, for each rule where they do. */
export function reasonsOf(proofs: RuleProof[]) {
  const listed = (differences: Difference[]) =>
    byReason(differences)
      .map(([reason, findings]) => `${reason} (${count(findings.length)})`)
      .join("; ");
  const rows = proofs.flatMap(({ id, agreement }) =>
    agreement && agreement.onlyPeer.length + agreement.onlyOurs.length > 0
      ? [[id, listed(agreement.onlyPeer).replace("unexplained", "missed"), listed(agreement.onlyOurs)]]
      : [],
  );
  return markdownTable(["Rule", "Only the peer reports", "Only we report"], rows);
}

export function differencesOf({ onlyPeer, onlyOurs }: Agreement) {
  const entry = (finding: Located) =>
    `${idOf(finding)}\n    ${linesOf(finding.snapshot, finding.path)[finding.line - 1]?.trim().slice(0, 160)}\n    ${finding.message}\n`;
  const sections = (side: string, differences: Difference[]) =>
    byReason(differences).map(
      ([reason, findings]) => `## ${side}: ${reason} (${findings.length})\n${findings.map(entry).join("")}`,
    );
  return [...sections("Only the peer", onlyPeer), ...sections("Only ours", onlyOurs)].join("\n");
}

export function sampleSheetOf({ sample, labels }: RuleProof, context: number) {
  const entries = sample.map((finding) => {
    const first = Math.max(0, finding.line - 1 - Math.ceil(context / 3));
    const lines = linesOf(finding.snapshot, finding.path).slice(first, finding.line + context);
    const code = lines.map(
      (text, row) => `${first + row + 1 === finding.line ? ">" : " "} ${text.slice(0, 160)}\n`,
    );
    return `## ${idOf(finding)} ${verdictOn(finding, labels)}\n${finding.message}\n${code.join("")}`;
  });
  return entries.join("\n");
}

import { compareText } from "@/lib/text";
import type { LinterCheck } from "@/rules/rule";
import { idOf } from "@/test/proof/findings";
import { markdownTable, share } from "@/test/proof/report";
import { linesOf } from "@/test/proof/snapshot";
import type { Claimed, Pairing } from "./pairing";

type Picker = (finding: Claimed) => boolean;

const HEADS = ["Found", "Confirmed of ours", "Same wording"];

function cellsOf(pairings: Pairing[], picks: Picker) {
  const theirs = pairings.flatMap((pairing) => pairing.theirs.filter(([peer]) => picks(peer)));
  const ours = pairings.flatMap((pairing) => pairing.ours.filter(picks)).length;
  const unconfirmed = pairings.flatMap((pairing) => pairing.unconfirmed.filter(picks)).length;
  const found = theirs.filter(([, partner]) => partner);
  const alike = found.filter(([peer, partner]) => peer.message === partner!.message);
  const shares = [
    [found.length, theirs.length],
    [ours - unconfirmed, ours],
    [alike.length, found.length],
  ];
  return shares.map(([part, whole]) => (whole === 0 ? "" : share(part, whole)));
}

const nameOf = ({ linter, check }: Pick<LinterCheck, "linter" | "check">) =>
  `${linter} ${check ?? ""}`.trim();
const distinct = (names: string[]) => [...new Set(names)].sort(compareText);

/** The rows that have figures, and a sentence for the others. Each row's last cells are its figures. */
function tableOf(heads: string[], rows: string[][]) {
  const hasFigures = (row: string[]) => row.slice(heads.length).some(Boolean);
  const silent = rows.filter((row) => !hasFigures(row)).map(([name]) => name);
  const table = markdownTable([...heads, ...HEADS], rows.filter(hasFigures));
  return silent.length > 0 ? `${table}\n\nNeither side finds anything for ${silent.join(", ")}.` : table;
}

/** A row for each linter, over all of its checks that a rule claims, partly measured ones too. */
export function lintersTable(pairings: Pairing[], peers: LinterCheck[]) {
  const rows = distinct(peers.map(({ linter }) => linter)).map((linter) => [
    linter,
    ...cellsOf(pairings, (finding) => finding.linter === linter),
  ]);
  const table = tableOf(["Linter"], [...rows, ["**All**", ...cellsOf(pairings, () => true)]]);
  const suppressed = pairings.flatMap(({ theirs }) => theirs.filter(([, ours]) => ours?.isSuppressed)).length;
  return `${table}\n\nOf those found, ${suppressed} are suppressed here and not there.`;
}

/** A row for each check of the linters that have many, and for each that is only partly measured. */
export function checksTable(pairings: Pairing[], peers: LinterCheck[]) {
  const rows = distinct(peers.filter(({ check, lacks }) => check ?? lacks).map(nameOf)).map((name) => [
    name,
    peers.some((peer) => nameOf(peer) === name && peer.lacks) ? "partly" : "",
    ...cellsOf(pairings, (finding) => nameOf(finding) === name),
  ]);
  return tableOf(["Check", "Measured"], rows);
}

/** Every difference, with its line of code, sorted by check. */
export function differencesIn(pairings: Pairing[]) {
  const entry = (side: string, finding: Claimed, more = "") => {
    const code = linesOf(finding.snapshot, finding.path)[finding.line - 1]?.trim().slice(0, 160);
    return `${nameOf(finding)} | ${side} | ${idOf(finding)} | ${finding.message}${more} | ${code}`;
  };
  const entries = pairings.flatMap(({ theirs, unconfirmed }) => [
    ...theirs.flatMap(([peer, ours]) => {
      if (!ours) return entry("missed", peer);
      if (ours.isSuppressed) return entry("suppressed", peer);
      return ours.message === peer.message ? [] : entry("worded otherwise", peer, ` | ${ours.message}`);
    }),
    ...unconfirmed.map((ours) => entry("only ours", ours)),
  ]);
  return entries
    .map((text) => `${text.replaceAll("\n", " ")}\n`)
    .sort(compareText)
    .join("");
}

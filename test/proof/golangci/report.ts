import { compareText } from "../../../lib/text";
import type { Peer } from "../../../rules/rule";
import { idOf } from "../findings";
import { markdownTable, share } from "../report";
import { linesOf } from "../snapshot";
import type { Claimed, Pairing } from "./pairing";

type Picker = (finding: Claimed) => boolean;

const HEADS = ["Found of the peer's", "Confirmed of ours", "Same wording"];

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

const nameOf = ({ linter, check }: Pick<Peer, "linter" | "check">) => `${linter} ${check ?? ""}`.trim();
const distinct = (names: string[]) => [...new Set(names)].sort(compareText);

/** A row for each linter, over all the checks that it has and a rule claims, partly measured ones too. */
export function lintersTable(pairings: Pairing[], peers: Peer[]) {
  const rows = distinct(peers.map(({ linter }) => linter)).map((linter) => [
    linter,
    ...cellsOf(pairings, (finding) => finding.linter === linter),
  ]);
  const silent = rows.filter(([, ...cells]) => !cells.some(Boolean));
  const total = ["**All**", ...cellsOf(pairings, () => true)];
  const table = markdownTable(["Linter", ...HEADS], [...rows.filter((row) => !silent.includes(row)), total]);
  const rest = silent.map(([linter]) => linter).join(", ");
  return rest ? `${table}\n\nNeither side finds anything for ${rest}.` : table;
}

/** A row for each check of the linters that have many, and for each that is only partly measured. */
export function checksTable(pairings: Pairing[], peers: Peer[]) {
  const rows = distinct(peers.filter(({ check, lacks }) => check ?? lacks).map(nameOf)).map((name) => [
    name,
    peers.some((peer) => nameOf(peer) === name && peer.lacks) ? "partly" : "",
    ...cellsOf(pairings, (finding) => nameOf(finding) === name),
  ]);
  const silent = rows.filter(([, , ...cells]) => !cells.some(Boolean));
  const table = markdownTable(["Check", "Measured", ...HEADS], rows.filter((row) => !silent.includes(row)));
  const rest = silent.map(([name]) => name).join(", ");
  return rest ? `${table}\n\nNeither side finds anything for ${rest}.` : table;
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
      return ours.message === peer.message ? [] : entry("worded otherwise", peer, ` | ${ours.message}`);
    }),
    ...unconfirmed.map((ours) => entry("only ours", ours)),
  ]);
  return entries.map((text) => `${text.replaceAll("\n", " ")}\n`).sort(compareText).join("");
}

import { dirname } from "node:path";
import { groupsOf } from "@/lib/lists";
import type { Located } from "@/test/proof/findings";

/** A finding of either side, under the check of golangci-lint that it is or stands for. */
export interface Claimed extends Located {
  linter: string;
  /** Ours only: the rule's site is a whole file or package, however often the peer speaks of it. */
  oneSitePer?: "file" | "package";
}

export interface Pairing {
  /** The peer's findings, each with ours or with none. */
  theirs: [peer: Claimed, ours: Claimed | undefined][];
  ours: Claimed[];
  unconfirmed: Claimed[];
}

function isAt(ours: Claimed, peer: Claimed) {
  const places = [[ours.line, ours.line], ...(ours.linterLines ?? [])];
  return ours.path === peer.path && places.some(([first, last]) => first <= peer.line && peer.line <= last);
}

const isAbout = (ours: Claimed, peer: Claimed) =>
  ours.oneSitePer === "package" || (ours.oneSitePer === "file" && ours.path === peer.path);

/** The same words on one line are one finding: revive repeats some for each branch. */
function distinct(findings: Claimed[]) {
  const alike = groupsOf(
    findings,
    ({ linter, path, line, message }) => `${linter} ${path}:${line} ${message}`,
  );
  return alike.map(([first]) => first);
}

/**
 * Pairs the findings of one snapshot one to one: first by line and wording, then by line alone. One of ours
 * that is suppressed, as by a comment that names another of the rule's peers, counts only if it is paired.
 */
export function pairingOf(allOurs: Claimed[], allTheirs: Claimed[]): Pairing {
  const [ours, theirs] = [distinct(allOurs), distinct(allTheirs)];
  const keyOf = ({ linter, check, path }: Claimed) => `${linter} ${check} ${dirname(path)}`;
  const candidates = new Map(groupsOf(ours, keyOf).map((group) => [keyOf(group[0]), group]));
  const partners = new Map<Claimed, Claimed>();
  const taken = new Set<Claimed>();
  const tests = [
    (one: Claimed, peer: Claimed) => !taken.has(one) && isAt(one, peer) && one.message === peer.message,
    (one: Claimed, peer: Claimed) => !taken.has(one) && isAt(one, peer),
    (one: Claimed, peer: Claimed) => isAbout(one, peer) && one.message === peer.message,
    isAbout,
  ];
  for (const agrees of tests) {
    for (const peer of theirs) {
      const partner = partners.get(peer) ?? candidates.get(keyOf(peer))?.find((one) => agrees(one, peer));
      if (!partner) continue;
      partners.set(peer, partner);
      taken.add(partner);
    }
  }
  return {
    theirs: theirs.map((peer) => [peer, partners.get(peer)]),
    ours: ours.filter((one) => !one.isSuppressed || taken.has(one)),
    unconfirmed: ours.filter((one) => !one.isSuppressed && !taken.has(one)),
  };
}

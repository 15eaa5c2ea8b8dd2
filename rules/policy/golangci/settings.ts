import { isDeepStrictEqual } from "node:util";
import { numberIn } from "@/rules/peers";
import type { Peer, PeerSettings } from "@/rules/rule";
import type { Complain } from "@/rules/policy/problems";
import { switchOf } from "@/rules/policy/switches";
import { reviveRulesIn } from "./checks";
import type { Standard } from "./standard";

/**
 * The settings that a peer follows. It would take a value of the wrong kind for none, so that is told
 * here. A setting is a number, or a switch, if the peer tells two of those apart.
 */
export function settingsFor(peer: Peer, standard: Standard, complain: Complain): PeerSettings {
  const written = standard.settings.get(peer.linter) ?? {};
  if (peer.linter === "revive") {
    const entry = reviveRulesIn(written).findLast(({ name }) => name === peer.check);
    return { arguments: entry?.arguments ?? [], confidence: written.confidence };
  }
  const settings = { ...written };
  for (const key of (peer.settings ?? []).filter((each) => written[each] !== undefined)) {
    const tellsApart = (a: unknown, b: unknown): boolean =>
      !isDeepStrictEqual(peer.follow?.({ ...written, [key]: a }), peer.follow?.({ ...written, [key]: b }));
    const wants = (kind: string): void =>
      complain([...standard.settingsAt(peer.linter), key], `"${key}" must be ${kind}.`);
    if (tellsApart(7, 9)) {
      if (numberIn(written[key]) === undefined) wants("a whole number");
    } else if (tellsApart(true, false)) {
      settings[key] = switchOf(written[key]);
      if (settings[key] === undefined) wants("true or false");
    }
  }
  return settings;
}

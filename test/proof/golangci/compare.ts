import { readFileSync } from "node:fs";
import { CATALOGUE } from "@/rules/catalogue";
import { linterMessage } from "@/rules/peers";
import { readGolangciConfig } from "@/rules/policy/golangci/config";
import { loadPolicy } from "@/rules/policy/load";
import type { Policy } from "@/rules/policy/policy";
import type { LinterCheck } from "@/rules/rule";
import { checkCustom } from "@/checker/engine/check-custom";
import type { Checked } from "@/test/proof/findings";
import type { PeerResult } from "@/test/proof/peers/linters";
import { type Claimed, type Pairing, pairingOf } from "./pairing";
import { CONFIG } from "./peer";

/** What a repository would get from the config, with no pack. */
export function policyOfConfig(text = readFileSync(CONFIG, "utf8")): Promise<Policy> {
  const organisation = { file: "policy.yaml", text: "packs: []\ngolangci: on\n" };
  const read = async () => readGolangciConfig({ file: CONFIG, text }, "repository");
  return loadPolicy({ organisation, golangci: { read } }, checkCustom);
}

/** By rule, the peers that the config enables. */
export function enabledPeers(policy: Policy): Map<string, LinterCheck[]> {
  return new Map(
    policy.rules.map(({ id, golangci }) => [
      id,
      (CATALOGUE.get(id)?.rule.peers ?? []).filter((_, at) => golangci?.peers[at]),
    ]),
  );
}

/**
 * Sets the two sides against each other on the files that both read. A finding of ours counts once for
 * each enabled peer that it claims would report it, and in that peer's words.
 */
export function compare({ snapshot, findings, judged }: Checked, peer: PeerResult, policy: Policy): Pairing {
  const peers = enabledPeers(policy);
  const claimed = [...peers.values()].flat();
  const read = new Set(peer.files);
  const isShared = ({ path }: { path: string }) => judged.has(path) && read.has(path);
  const ours = findings.filter(isShared).flatMap((finding) =>
    peers.get(finding.check)!.flatMap((each): Claimed[] => {
      const message = linterMessage(each, finding.words);
      const { oneSitePer } = CATALOGUE.get(finding.check)!.rule;
      return message
        ? [{ ...finding, linter: each.linter, check: each.check ?? "", message, oneSitePer }]
        : [];
    }),
  );
  const theirs = peer.findings.filter(isShared).flatMap((finding): Claimed[] => {
    const claim = claimed.find(
      ({ linter, check }) => linter === finding.check && (!check || finding.message.startsWith(`${check}: `)),
    );
    return claim ? [{ ...finding, snapshot, linter: claim.linter, check: claim.check ?? "" }] : [];
  });
  return pairingOf(ours, theirs);
}

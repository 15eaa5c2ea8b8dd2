/** How much of all that golangci-lint's default linters report is found, whether or not a rule claims the check. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseGoMod } from "@/checker/engine/snapshot/modules";
import { STATICCHECK_OPT_IN } from "@/rules/policy/golangci/check-names";
import { STANDARD_LINTERS } from "@/rules/policy/golangci/linters";
import type { Checked, Finding } from "@/test/proof/findings";
import type { PeerResult } from "@/test/proof/peers/linters";
import { markdownTable, share } from "@/test/proof/report";
import type { Pairing } from "./pairing";

export interface Compared {
  checked: Checked;
  peer: PeerResult;
  pairing: Pairing;
}

const checkIn = ({ message }: Finding) => /^([\w-]+)(?:\(related information\))?: /.exec(message)?.[1] ?? "";
const isDefault = (finding: Finding) =>
  !STATICCHECK_OPT_IN.includes(checkIn(finding)) && !finding.message.includes("(related information)");
const keyOf = ({ path, line, message }: Finding) => `${path}:${line} ${message}`;

/** Only errcheck's messages name the callee's package, so every other miss counts against us. */
function isIntoDependency({ message }: Finding, module: string) {
  const path = /^Error return value of `\(?\*?([\w-]+\.[\w.-]+\/[^`]*)/.exec(message)?.[1];
  return path !== undefined && !path.startsWith(`${module}/`) && !path.startsWith(`${module}.`);
}

function tally({ checked: { snapshot, judged }, peer, pairing }: Compared, linter: string) {
  const module = parseGoMod("go.mod", readFileSync(join(snapshot.dir, "go.mod"), "utf8")).path;
  const isOfLinter = (finding) => finding.linter === linter && isDefault(finding);
  const reported = peer.findings.filter(
    (each) => each.check === linter && judged.has(each.path) && isDefault(each),
  );
  const theirs = [...new Map(reported.map((finding) => [keyOf(finding), finding])).values()];
  const found = new Set(
    pairing.theirs.flatMap(([finding, ours]) => (ours && finding.linter === linter ? keyOf(finding) : [])),
  );
  const missed = theirs.filter((finding) => !found.has(keyOf(finding)));
  return {
    theirs: theirs.length,
    hidden: missed.filter((finding) => isIntoDependency(finding, module)).length,
    missed: missed
      .filter((finding) => !isIntoDependency(finding, module))
      .map((each) => `${snapshot.name}:${keyOf(each)}`),
    ours: pairing.ours.filter(isOfLinter).length,
    unconfirmed: pairing.unconfirmed.filter(isOfLinter).length,
  };
}

export function defaultLintersReport(compared: Compared[]) {
  const byLinter = STANDARD_LINTERS.map((linter) => compared.map((each) => tally(each, linter)));
  const rowOf = (name: string, tallies) => {
    const sum = (key: string) => tallies.reduce((total, each) => total + (each[key].length ?? each[key]), 0);
    const visible = sum("theirs") - sum("hidden");
    const shares = [
      [sum("hidden"), sum("theirs")],
      [visible - sum("missed"), visible],
      [sum("ours") - sum("unconfirmed"), sum("ours")],
    ];
    return [name, ...shares.map(([part, whole]) => (whole === 0 ? "" : share(part, whole)))];
  };
  const rows = [
    ...byLinter.map((tallies, at) => rowOf(STANDARD_LINTERS[at], tallies)),
    rowOf("**All**", byLinter.flat()),
  ];
  return {
    table: markdownTable(
      ["Linter", "Calls into dependencies", "Found of the rest", "Confirmed of ours"],
      rows,
    ),
    missed: byLinter.flat().flatMap(({ missed }) => missed),
  };
}

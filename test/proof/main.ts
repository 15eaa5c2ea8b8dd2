import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { CATALOGUE } from "@/rules/catalogue";
import { loadPolicy } from "@/rules/policy/load";
import { type Policy, activeRule } from "@/rules/policy/policy";
import { checkCustom } from "@/checker/engine/check-custom";
import { replaceSection } from "./sections";
import { agreementOf } from "./agreement";
import { COMPARISONS } from "./comparisons";
import { type Checked, check, idOf } from "./findings";
import { compare, enabledPeers, policyOfConfig } from "./golangci/compare";
import { defaultLintersReport } from "./golangci/defaults";
import { wholeConfig } from "./golangci/peer";
import { checksTable, differencesIn, lintersTable } from "./golangci/report";
import { loadLabels } from "./labels";
import { peerResult } from "./peers/cached";
import { DENIED_IMPORTS, LINTERS } from "./peers/linters";
import { type RuleProof, differencesOf, reasonsOf, sampleSheetOf, tableOf } from "./report";
import { sampleOf } from "./sample";
import { snapshotsOf } from "./snapshot";

const list = (text: string) => text.split(",").filter(Boolean);

const program = new Command("npm run proof --")
  .description("Runs the rules on real code, compares them with their peers, and draws samples to read.")
  .argument("[sources...]", "std, a folder, a local clone (an early commit and the tip), or CLONE@REVISION")
  .option("--rules <ids>", "only these rules or packs", list)
  .option("--peers <names>", 'the peers to run; "" for none', list, Object.keys(LINTERS))
  .option("--compare-only <sources...>", "set against the peers, but neither counted nor sampled", [])
  .option("--golangci", "set all the rules against golangci-lint instead, under one config")
  .option("--frenyard <source>", "the code to run the frenyard pack on")
  .option("--frenyard-policy <file>", "its policy")
  .option("--context <lines>", "lines of code to show below each sampled finding", Number, 9)
  .option(
    "--cache <folder>",
    "keeps exported commits and the peers' output",
    join(tmpdir(), "idiometer-proof"),
  )
  .option("--out <folder>", "where the lists and samples go (default: out, in the cache)")
  .option("--write <page>", "put the tables into this page, such as docs/proof.md")
  .parse();
const options = program.opts();

function chosenRules() {
  const entries = [...CATALOGUE].map(([id, { pack }]) => ({ id, pack }));
  const unknown = options.rules?.find(
    (name) => !entries.some(({ id, pack }) => name === id || name === pack),
  );
  if (unknown) throw new Error(`There is no rule or pack "${unknown}".`);
  return entries.filter(
    ({ id, pack }) => !options.rules || options.rules.includes(id) || options.rules.includes(pack),
  );
}

function generalPolicy(ids: string[]): Policy {
  const boundaries = [{ from: "**", deny: DENIED_IMPORTS }];
  const rules = ids.map((id) => activeRule(id, id === "import-boundary" ? { boundaries } : {}));
  return { rules, exclude: [], teams: {}, departures: [] };
}

async function frenyardPolicy(file: string | undefined) {
  if (!file) throw new Error("--frenyard needs --frenyard-policy.");
  const policy = await loadPolicy({ organisation: { file, text: readFileSync(file) } }, checkCustom);
  return { ...policy, rules: policy.rules.filter(({ pack }) => pack === "frenyard") };
}

async function checkAll(sources: string[], policy: Policy) {
  const results: Checked[] = [];
  const snapshots = await Promise.all(sources.map((source) => snapshotsOf(source, options.cache)));
  for (const snapshot of snapshots.flat()) {
    const checked = await check(snapshot, policy);
    console.error(`${snapshot.name} ${snapshot.date ?? ""}: ${checked.judged.size} Go files`);
    for (const skipped of checked.skipped) console.error(`  skipped ${skipped}`);
    results.push(checked);
  }
  return results;
}

function save(name: string, text: string) {
  const folder = options.out ?? join(options.cache, "out");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
}

function prove(id: string, counted: Checked[], compared: Checked[], labels = {}): RuleProof {
  const findings = counted.flatMap((checked) =>
    checked.findings.filter((one) => one.check === id && !one.isSuppressed),
  );
  const comparison = COMPARISONS[id];
  const agreement = options.peers.includes(comparison?.linter)
    ? agreementOf(
        id,
        comparison,
        compared.map((checked) => [
          checked,
          peerResult(comparison.linter, LINTERS[comparison.linter], checked.snapshot, options.cache),
        ]),
        labels,
      )
    : undefined;
  const sites = counted.reduce((sum, checked) => sum + (checked.sites.get(id) ?? 0), 0);
  const proof = {
    id,
    sites,
    violations: findings.length,
    agreement,
    sample: sampleOf(findings, labels.seed),
    labels,
  };
  save(`${id}.findings.txt`, findings.map((finding) => `${idOf(finding)} ${finding.message}\n`).join(""));
  save(`${id}.sample.txt`, sampleSheetOf(proof, options.context));
  if (agreement) save(`${id}.differences.txt`, differencesOf(agreement));
  return proof;
}

async function proveGolangci() {
  const policy = await policyOfConfig();
  const compared = (await checkAll(program.args, policy)).map((checked) => {
    const peer = peerResult("whole-config", wholeConfig, checked.snapshot, options.cache);
    return { checked, peer, pairing: compare(checked, peer, policy) };
  });
  const pairings = compared.map(({ pairing }) => pairing);
  const defaults = defaultLintersReport(compared);
  save("defaults.missed.txt", defaults.missed.join("\n"));
  const peers = [...enabledPeers(policy).values()].flat();
  save("golangci.differences.txt", differencesIn(pairings));
  save("golangci.checks.md", checksTable(pairings, peers));
  await publish({ defaults: defaults.table, linters: lintersTable(pairings, peers) });
}

async function publish(sections: Record<string, string>) {
  for (const [name, text] of Object.entries(sections)) {
    console.log(`${text}\n`);
    if (options.write) await replaceSection(options.write, name, text);
  }
  console.error(`Findings, samples and differences are in ${options.out ?? join(options.cache, "out")}`);
}

async function main() {
  if (program.args.length === 0 && !options.frenyard) program.help({ error: true });
  if (options.golangci) return proveGolangci();
  const stranger = options.peers.find((name) => !(name in LINTERS));
  if (stranger)
    throw new Error(`There is no peer "${stranger}". Choose from ${Object.keys(LINTERS).join(", ")}.`);
  const rules = chosenRules().filter(({ pack }) =>
    pack === "frenyard" ? options.frenyard : program.args.length > 0,
  );
  const policy = generalPolicy(rules.filter(({ pack }) => pack !== "frenyard").map(({ id }) => id));
  const general = await checkAll(program.args, policy);
  const compared = [...general, ...(await checkAll(options.compareOnly, policy))];
  const house = options.frenyard
    ? await checkAll([options.frenyard], await frenyardPolicy(options.frenyardPolicy))
    : [];
  const labels = loadLabels();
  const proofs = rules.map(({ id }) => prove(id, [...general, ...house], compared, labels[id]));
  await publish({ results: tableOf(proofs), differences: reasonsOf(proofs) });
}

await main().catch((error: Error) => program.error(error.message));

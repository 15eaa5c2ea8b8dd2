/** golangci.txt is what `golangci-lint run --output.text.print-issued-lines=false --show-stats=false` 2.12 says of the fixture. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { CATALOGUE } from "@/rules/catalogue";
import { linterMessage } from "@/rules/peers";
import type { LinterCheck } from "@/rules/rule";
import { readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import { filesIn, policyOf, treeOf } from "@/test/support/sources";

const {
  "golangci.txt": output,
  ".golangci.yml": yaml,
  ...files
} = filesIn(join(import.meta.dirname, "../fixtures/peers"));
const { linters, formatters } = parse(yaml.toString());

/** Undefined for a peer that the config leaves off. */
function settingsOf({ linter, check }: LinterCheck) {
  if (![...linters.enable, ...formatters.enable].includes(linter)) return undefined;
  const settings = linters.settings[linter] ?? formatters.settings[linter] ?? {};
  if (linter === "revive") return settings.rules.find(({ name }) => name === check);
  return !check || Object.values(settings).flat().includes(check) ? settings : undefined;
}

const isOn = (peer: LinterCheck) => settingsOf(peer) && (!peer.follow || peer.follow(settingsOf(peer)));

test("under one config, the default packs find what golangci-lint finds, where and as it words it", async () => {
  const rules = [...CATALOGUE.values()].flatMap(({ rule, isDefault }) =>
    isDefault && rule.peers.some(isOn) ? rule : [],
  );
  const followed = rules.map(({ id, peers }): [string, unknown] => [
    id,
    Object.assign({}, ...peers.filter(isOn).map((peer) => peer.follow?.(settingsOf(peer)))),
  ]);
  const engine = new Engine(policyOf(...followed));
  await engine.update(await readSources(treeOf(files), engine));
  const ours = [...engine.tree.reports.values()].flatMap(({ path, violations }) =>
    violations.flatMap(({ site, line, words }) =>
      rules[site.rule].peers.filter(isOn).flatMap((peer) => {
        const text = linterMessage(peer, words);
        return text ? `${path}:${line}: ${text} (${peer.linter})` : [];
      }),
    ),
  );
  const theirs = output
    .toString()
    .trim()
    .split("\n")
    .filter((line) => !line.includes("(related information)"))
    .map((line) => line.replace(/^([^:]+:\d+):\d+/, "$1"));
  expect(ours.sort()).toEqual([...new Set(theirs)].sort());
});

test.each([...CATALOGUE].filter(([, { rule }]) => rule.peers.some((peer) => peer.follow)))(
  "%s follows its peers with valid options, and survives settings of the wrong type",
  (_, { rule }) => {
    for (const { follow, settings: keys = [] } of rule.peers) {
      expect(rule.options?.safeParse(follow?.({}) ?? {}).error).toBeUndefined();
      for (const value of [null, [null], {}, "word", 1]) {
        expect(() => follow?.(Object.fromEntries(keys.map((key) => [key, value])))).not.toThrow();
      }
    }
  },
);

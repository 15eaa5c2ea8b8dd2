import { expect, test } from "vitest";
import { checkTree } from "@/checker/engine/check";
import { CATALOGUE } from "@/rules/catalogue";
import { FULLY_MEASURED } from "@/rules/packs/correctness/unused-directives";
import { treeOf } from "@/test/support/sources";
import { only, placesOf, policyOf } from "./support";

const CODE = `package shop

import (
	"os"

	"example.com/queue"
)

func clean(path string) { //nolint:funlen // short
	os.Remove(path) //nolint:errcheck // used
	os.Getenv(path) //nolint:errcheck // no error
	queue.Close() //nolint:errcheck // unknown
	_ = os.Remove(path) //nolint:errcheck // blank
	os.Getenv(path) //nolint:staticcheck,unparam // not in full
	os.Getenv(path) //nolint // bare
	os.Getenv(path) //nolint:errcheck,nolintlint // excused
	os.Remove(path) //nolint:errcheck,ineffassign // one of two
	//nolint:errcheck // above
	if path != "" {
		os.Remove(path)
		os.Getenv(path) //nolint:errcheck // inside another
	}
}
`;

async function unusedWith(config?: string, policy?: string) {
  const files = { "a.go": CODE, ...(config && { ".golangci.yml": config }) };
  const places = await placesOf("nolintlint", files, policy);
  return places.map((place) => CODE.split("\n")[Number(place.split(":")[1]) - 1].split("// ")[1]);
}

const LINTERS = "nolintlint, errcheck, ineffassign, funlen, staticcheck, unparam";

test("a directive is unused only where its linter is sure to report nothing", async () => {
  expect(await unusedWith(only(LINTERS))).toEqual(["short", "no error", "blank", "one of two"]);
});

test.each([
  ["errcheck: {check-blank: true}", ["short", "no error", "one of two"]],
  ["funlen: {statements: 2}", ["no error", "blank", "one of two"]],
  ["ineffassign: {check-escaping-errors: true}", ["short", "no error", "blank"]],
  ["nolintlint: {allow-unused: true}", []],
])("with the settings %s", async (settings, unused) => {
  expect(await unusedWith(only(LINTERS, `settings: {${settings}}`))).toEqual(unused);
});

test("a linter that is off in the config or the policy is not judged", async () => {
  expect(await unusedWith(only("nolintlint, funlen"), "packs: [correctness]\ngolangci: on\n")).toEqual([
    "short",
  ]);
  const policy = "packs: []\ngolangci: on\nrules: {errcheck: off}\n";
  expect(await unusedWith(only(LINTERS), policy)).toEqual(["short", "one of two"]);
});

test("with no config, a directive must be unused under any settings", async () => {
  const policy = "packs: [correctness]\nrules: {function-length: on}\n";
  expect(await unusedWith(undefined, policy)).toEqual(["no error", "one of two"]);
});

test("the line below keeps a directive in use only if it has none of its own", async () => {
  const code = `package shop

import "os"

func clean() {
	os.Getenv("a") //nolint:errcheck
	os.Remove("b") //nolint:errcheck
	var (
		_ = os.Getenv("c") //nolint:errcheck
		_ = os.Remove("d") // aligned
	)
}
`;
  const config = only("nolintlint, errcheck", "settings: {errcheck: {check-blank: true}}");
  expect(await placesOf("nolintlint", { "a.go": code, ".golangci.yml": config })).toEqual(["a.go:6"]);
});

test("nolintlint finds the same when it runs alone", async () => {
  const files = { "a.go": CODE, ".golangci.yml": only(LINTERS) };
  const policy = await policyOf(files);
  const rules = policy.rules.filter(({ id }) => id === "nolintlint");
  const { findings } = await checkTree(treeOf(files), { ...policy, rules });
  expect(findings.map(({ line }) => line)).toEqual([9, 11, 13, 17]);
});

test.each(Object.entries(FULLY_MEASURED))(
  "%s has no other rule than the one that is run",
  (linter, { rule }) => {
    const matching = [...CATALOGUE.values()].filter((each) =>
      each.rule.peers.some((peer) => peer.linter === linter),
    );
    expect(matching.map((each) => each.rule.id)).toEqual([rule.id]);
  },
);

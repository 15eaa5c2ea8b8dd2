import { buildConstraints } from "@/rules/go/header";
import { holderOf } from "@/rules/go/http";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall } from "@/rules/go/syntax";
import { isTestFunction } from "@/rules/go/tests";
import type { GoView } from "@/rules/go/view";
import { rootOf } from "@/rules/go/writes";
import { defineRule, using } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

/** A test has the names that it is skipped without, and the helpers that it opens with. */
type Data = "tagged" | { flag: string } | { needs: string[]; helper?: string };

// Tags that the toolchain sets, which say where a test can run and not whether it is wanted.
const PLATFORM_TAG =
  /^(?:aix|android|darwin|dragonfly|freebsd|hurd|illumos|ios|js|linux|nacl|netbsd|openbsd|plan9|solaris|wasip1|windows|zos|unix|386|amd64\w*|arm\w*|loong64|mips\w*|ppc\w*|riscv\w*|s390x?|sparc\w*|wasm|cgo|gc|gccgo|race|[am]san|ignore|purego|boringcrypto|\w+\..*)$/;

// Such a flag makes a test rewrite its expected output.
const REWRITING = /update|golden|regen/i;

function hasOwnTag(constraint: string): boolean {
  const tags = constraint.replace(/!\s*(?:\([^)]*\)|[\w.]+)/g, "").match(/[\w.]+/g) ?? [];
  return tags.some((tag) => !PLATFORM_TAG.test(tag));
}

/** The variables without which a function skips its test, as in `if !*slow { t.Skip() }`. */
function neededBy(body: GoNode | undefined, go: GoView): string[] {
  if (!body?.text.includes("Skip")) return [];
  return body.children.flatMap((statement) => {
    const steps = statement.child("consequence")?.children ?? [];
    if (!steps.some((step) => methodCall(step.children[0])?.name.startsWith("Skip"))) return [];
    const unset = statement.child("condition")?.text.split("||") ?? [];
    const names = unset.flatMap(
      (part) => /^\s*(?:!\s*\*?(\w+)|\*?(\w+)\s*==\s*false)\s*$/.exec(part)?.slice(1) ?? [],
    );
    const operands = go.all("identifier", statement.child("condition"));
    return operands
      .filter((node) => names.includes(node.text) && !go.declarationOf(node))
      .map((node) => node.text);
  });
}

export default defineRule<Data>({
  id: "test-build-tags",
  severity: "design",
  peers: [],
  docs: {
    summary: "Turn integration tests on with a build tag, not with a flag.",
    site: "A test in a file with a build tag of the project's own, or one that is skipped unless a custom flag is given.",
    why: "A flag must be checked in every such test, and `go test ./... -flag` fails in each package that does not define it. One tag covers a whole file, and works across packages.",
    bad: `-- store_test.go --
package store

import (
	"flag"
	"testing"
)

var integration = flag.Bool("integration", false, "run against a database")

func TestMigrate(t *testing.T) {
	if !*integration {
		t.Skip("needs a database")
	}
}`,
    good: `-- store_test.go --
//go:build integration

package store

import "testing"

func TestMigrate(t *testing.T) {}`,
    source: goAdvice,
    notes:
      "`testing.Short`, environment variables and tags for a platform or a Go version are not gates in this sense. Nor is a flag that a tag could not replace: one that carries a value, is on by default, or updates golden files.",
  },
  skips: (file) => !file.isTest,
  visit: {
    package_clause(clause, go) {
      if (buildConstraints(clause, go).some(hasOwnTag)) go.fact(clause, "tagged");
    },
    call_expression: using(["flag"], (call, go) => {
      const callee = go.member(call.child("function"));
      if (callee?.path !== "flag" || (callee.name !== "Bool" && callee.name !== "BoolVar")) return;
      const [name, initially] = argumentsOf(call).slice(-3);
      if (initially?.type !== "false" || REWRITING.test(name?.text ?? "")) return;
      const variable = callee.name === "BoolVar" ? rootOf(argumentsOf(call)[0]) : holderOf(call);
      if (variable) go.fact(variable, { flag: variable.text });
    }),
    function_declaration(declaration, go) {
      const name = declaration.child("name")!;
      const body = declaration.child("body");
      const needs = neededBy(body, go);
      if (!isTestFunction(declaration, go)) {
        if (needs.length > 0) go.fact(name, { helper: name.text, needs });
        return;
      }
      const opening = body?.children[0]?.children[0]?.child("function");
      go.fact(name, { needs: opening?.type === "identifier" ? [...needs, opening.text] : needs });
    },
  },
  judgePackage({ files, facts }, judge) {
    if (!facts.some(({ data }) => data === "tagged" || "flag" in data)) return;
    const details = facts.flatMap(({ data }) => (data === "tagged" ? [] : data));
    const flags = new Map(
      details.flatMap((data) => ("flag" in data ? [[data.flag, data.flag] as const] : [])),
    );
    const flagAmong = (names: string[]): string | undefined =>
      names.map((name) => flags.get(name)).find(Boolean);
    for (const data of details) {
      if (!("needs" in data) || !data.helper) continue;
      const flag = flagAmong(data.needs);
      if (flag) flags.set(data.helper, flag);
    }
    for (const file of files) {
      const isTagged = file.facts[0]?.data === "tagged";
      for (const fact of file.facts) {
        if (fact.data === "tagged" || "flag" in fact.data || fact.data.helper) continue;
        const flag = flagAmong(fact.data.needs);
        const advice = `move the test to a file with a //go:build tag, in place of the skip on ${flag}`;
        if (isTagged || flag) judge.expect(fact, isTagged, advice);
      }
    }
  },
});

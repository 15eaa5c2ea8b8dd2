import { originOf } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { isTopLevel, parametersIn } from "@/rules/go/syntax";
import { isTestFunction } from "@/rules/go/tests";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

type Data = { table: string; isMap: boolean } | { ranges: string };

const ADVICE = "make the table a map from each case's name, so that no case can lean on their order";

/** Whether a table of cases is a map; undefined for a value that is no table. */
function isMapTable(value: GoNode | undefined): boolean | undefined {
  const type = value?.type === "composite_literal" ? value.child("type") : undefined;
  if (type?.type === "map_type") return true;
  const element = type?.child("element");
  if (!element || element.child("element")) return undefined;
  const rows = value?.child("body")?.children ?? [];
  return element.type === "struct_type" || rows[0]?.children[0]?.type === "literal_value" ? false : undefined;
}

export default defineRule<Data>({
  id: "unordered-tests",
  severity: "design",
  peers: [],
  optIn: true,
  docs: {
    summary: "Keep a test's table in a map, so that its cases run in any order.",
    site: "A loop in a test that checks each row of a table.",
    why: "Go ranges over a map in a different order each time. A case that passes only because of the one before it is soon found out, and every case has to have a name.",
    bad: `-- half_test.go --
package half

import "testing"

func TestHalf(t *testing.T) {
	for _, c := range []struct{ n, want int }{{4, 2}, {5, 2}} {
		if got := Half(c.n); got != c.want {
			t.Errorf("Half(%d) = %d", c.n, got)
		}
	}
}`,
    good: `-- half_test.go --
package half

import "testing"

func TestHalf(t *testing.T) {
	for name, c := range map[string]struct{ n, want int }{"even": {4, 2}, "odd": {5, 2}} {
		if got := Half(c.n); got != c.want {
			t.Errorf("%s: got %d", name, got)
		}
	}
}`,
    source: goAdvice,
    notes: "Opt-in, as most Go code, the standard library included, keeps its tables in slices.",
  },
  skips: (file) => !file.isTest,
  visit: {
    range_clause(clause, go) {
      const test = clause.closest("function_declaration");
      const source = clause.child("right");
      if (!test || !source || !isTestFunction(test, go)) return;
      const loop = clause.parent!;
      const tester = parametersIn(test.child("parameters"))[0]?.name;
      if (!tester || !go.usesOf(tester).some((use) => loop.contains(use))) return;
      if (source.type === "identifier" && !go.declarationOf(source))
        return go.fact(loop, { ranges: source.text });
      const isMap = isMapTable(originOf(source, go));
      if (isMap !== undefined) go.expect(loop, isMap, ADVICE);
    },
    var_spec(spec, go) {
      for (const name of isTopLevel(spec) ? spec.childrenIn("name") : []) {
        const isMap = isMapTable(valueGivenTo(name));
        if (isMap !== undefined) go.fact(name, { table: name.text, isMap });
      }
    },
  },
  judgePackage({ facts }, judge) {
    const tables = new Map(
      facts.flatMap(({ data }) => ("table" in data ? [[data.table, data.isMap] as const] : [])),
    );
    for (const fact of facts) {
      const isMap = "ranges" in fact.data ? tables.get(fact.data.ranges) : undefined;
      if (isMap !== undefined) judge.expect(fact, isMap, ADVICE);
    }
  },
});

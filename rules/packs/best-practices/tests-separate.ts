import { isTestFunction } from "@/rules/go/tests";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

export default defineRule({
  id: "tests-separate",
  severity: "design",
  peers: [],
  docs: {
    summary: "Keep tests and benchmarks in `_test.go` files.",
    site: "A `TestXxx(*testing.T)` or `BenchmarkXxx(*testing.B)` function.",
    why: "Anywhere else `go test` never runs them, and they are compiled into every program that imports the package.",
    bad: `-- price.go --
package shop

import "testing"

func TestPrice(t *testing.T) {}`,
    good: `-- price_test.go --
package shop

import "testing"

func TestPrice(t *testing.T) {}`,
    source: bestPractices,
    notes:
      "A function with further parameters or a result, such as a suite for others to call, is not checked.",
  },
  visit: {
    function_declaration(declaration, go) {
      if (!isTestFunction(declaration, go) && !isTestFunction(declaration, go, "Benchmark")) return;
      const name = declaration.child("name")!;
      go.expect(name, go.isTest, `move ${name.text} to a _test.go file, where go test will run it`);
    },
  },
});

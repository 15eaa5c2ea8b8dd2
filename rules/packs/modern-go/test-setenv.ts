import { defineRule, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { USETESTING, keepHandleCall, reportInTest } from "./in-tests";

export default defineRule({
  id: "test-setenv",
  severity: "design",
  go: "1.17",
  peers: [
    {
      linter: "usetesting",
      message: USETESTING,
      settings: ["os-setenv"],
      follow: (settings) => (settings["os-setenv"] === false ? undefined : {}),
    },
  ],
  docs: {
    summary: "Set an environment variable in a test with `t.Setenv`.",
    site: "A call of it, and of `os.Setenv` in a function that takes a test's handle first.",
    why: "The old value is put back when the test ends. Otherwise it leaks into later tests, which then pass or fail by the order that they run in.",
    bad: `import (
	"os"
	"testing"
)

func TestLoad(t *testing.T) {
	os.Setenv("SHOP_MODE", "demo")
	load()
}`,
    good: `import "testing"

func TestLoad(t *testing.T) {
	t.Setenv("SHOP_MODE", "demo")
	load()
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["testing"], (call, go) => {
      keepHandleCall(call, "Setenv", go);
      if (go.isCallTo(call, "os", "Setenv")) reportInTest(call, "os", "Setenv", go);
    }),
  },
});

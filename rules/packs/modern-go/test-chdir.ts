import { defineRule, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { USETESTING, keepHandleCall, reportInTest } from "./in-tests";

export default defineRule({
  id: "test-chdir",
  severity: "design",
  go: "1.24",
  peers: [
    {
      linter: "usetesting",
      message: USETESTING,
      settings: ["os-chdir"],
      follow: (settings) => (settings["os-chdir"] === false ? undefined : {}),
    },
  ],
  docs: {
    summary: "Change folder in a test with `t.Chdir`.",
    site: "A call of it, and of `os.Chdir` in a function that takes a test's handle first.",
    why: "The whole process shares one working folder. The method returns to the old one afterwards, and refuses to run in a parallel test.",
    bad: `import (
	"os"
	"testing"
)

func TestLoad(t *testing.T) {
	os.Chdir("testdata")
	load()
}`,
    good: `import "testing"

func TestLoad(t *testing.T) {
	t.Chdir("testdata")
	load()
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["testing"], (call, go) => {
      keepHandleCall(call, "Chdir", go);
      if (go.isCallTo(call, "os", "Chdir")) reportInTest(call, "os", "Chdir", go);
    }),
  },
});

import * as z from "zod";
import { argumentsOf } from "@/rules/go/syntax";
import { defineRule, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { calledName } from "@/rules/go/callees";
import { USETESTING, keepHandleCall, reportInTest } from "./in-tests";

const NAMES = ["MkdirTemp", "CreateTemp", "TempDir"] as const;
const SETTINGS = { MkdirTemp: "os-mkdir-temp", CreateTemp: "os-create-temp", TempDir: "os-temp-dir" };

const options = z.strictObject({
  functions: z
    .array(z.enum(NAMES))
    .default(["MkdirTemp", "CreateTemp"])
    .describe("The functions of `os` to report in tests."),
});

export default defineRule<never, z.infer<typeof options>>({
  id: "test-temp-dir",
  severity: "style",
  go: "1.15",
  options,
  peers: [
    {
      linter: "usetesting",
      message: USETESTING,
      settings: Object.values(SETTINGS),
      follow(settings) {
        const functions = NAMES.filter((name) => settings[SETTINGS[name]] ?? name !== "TempDir");
        return functions.length > 0 ? { functions } : undefined;
      },
    },
  ],
  docs: {
    summary: "Keep a test's files in `t.TempDir`.",
    site: 'A call of it, and of `os.MkdirTemp` or `os.CreateTemp("", …)` in a function that takes a test\'s handle first.',
    why: "The folder is removed when the test ends, however it ends, and there is no error to check.",
    bad: `import (
	"os"
	"testing"
)

func TestSave(t *testing.T) {
	dir, _ := os.MkdirTemp("", "save")
	defer os.RemoveAll(dir)
	save(dir)
}`,
    good: `import "testing"

func TestSave(t *testing.T) {
	save(t.TempDir())
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["testing"], (call, go) => {
      keepHandleCall(call, "TempDir", go);
      const name = go.isCallTo(call, "os", go.options.functions) && calledName(call);
      if (name && (name !== "CreateTemp" || argumentsOf(call)[0]?.text === '""'))
        reportInTest(call, "os", "TempDir", go);
    }),
  },
});

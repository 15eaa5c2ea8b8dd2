import { argumentsOf, stringValue } from "@/rules/go/syntax";
import { defineRule, using } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

export default defineRule({
  id: "use-errors-new",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "perfsprint",
      message: "error-format: fmt.Errorf can be replaced with errors.New",
      settings: ["error-format", "errorf"],
      follow: (settings) =>
        settings["error-format"] === false || settings.errorf === false ? undefined : {},
    },
    { linter: "revive", check: "use-errors-new", message: "replace fmt.Errorf by errors.New" },
  ],
  docs: {
    summary: "Make an error with a fixed text by `errors.New`, not `fmt.Errorf`.",
    site: "A call to `errors.New`, or to `fmt.Errorf` with nothing to format.",
    why: "There is no format to read, at run time or by the reader, and a percent sign in the text stays one.",
    bad: `import "fmt"

var errFull = fmt.Errorf("queue is full")`,
    good: `import "errors"

var errFull = errors.New("queue is full")`,
    source: uberGuide,
  },
  visit: {
    call_expression: using(["errors", "fmt"], (call, go) => {
      if (go.isCallTo(call, "errors", "New")) return go.expect(call, true, "");
      if (!go.isCallTo(call, "fmt", "Errorf") || argumentsOf(call).length !== 1) return;
      const isPlain = stringValue(argumentsOf(call)[0])?.includes("%") === false;
      go.expect(call, false, "call errors.New: there is nothing to format", {
        fix: () =>
          isPlain
            ? { edits: [{ from: call.children[0]!, text: "errors.New" }], imports: ["errors"] }
            : undefined,
      });
    }),
  },
});

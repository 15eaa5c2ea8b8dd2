import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { isBlank } from "@/rules/go/syntax";
import { implementsError, isType } from "@/rules/go/types/predicates";
import { valuesOf } from "@/rules/go/types/type";
import { oneOfGosec } from "@/rules/gosec";
import { flag, stringsIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { exclusionNames, fullNameOf, HARMLESS, selectorOf, writtenNameOf } from "./errcheck-names";

const options = z.strictObject({
  excludeFunctions: z
    .array(z.string())
    .default([])
    .describe("Functions whose errors may be ignored, such as `io.Copy(os.Stdout)` or `(*os.File).Close`."),
  checkBlank: flag("Also report an error that is assigned to `_`."),
  checkTypeAssertions: flag("Also report a type assertion that does not ask whether it worked."),
  checkHarmless: flag("Also report functions such as `fmt.Println` and `bytes.Buffer.Write`."),
  verbose: flag("Name a function by its package and type, not as the call spells it."),
});

type Go = Visit<z.infer<typeof options>, never>;

const DISCARDING = ["expression_statement", "go_statement", "defer_statement"];

/** The variables that take a value's results, if it is the right side of an assignment. */
function targetsOf(value: GoNode): GoNode[] | undefined {
  const list = value.parent;
  if (list?.type !== "expression_list" || (list.field !== "right" && list.parent?.type !== "var_spec"))
    return undefined;
  const targets = list.parent!.child("left")?.children ?? list.parent!.childrenIn("name");
  return list.children.length === 1 ? targets : targets.slice(list.children.indexOf(value)).slice(0, 1);
}

function isExcluded(call: GoNode, go: Go): boolean {
  const { checkHarmless, excludeFunctions } = go.options;
  const callee = go.callee(call);
  const names = callee ? exclusionNames(call, callee, go) : [];
  return names.some((name) => (!checkHarmless && HARMLESS.has(name)) || excludeFunctions.includes(name));
}

/** " of `f.Close`", as errcheck puts it in its message. */
function linterPhrase(call: GoNode, go: Go): string {
  const [callee, selector] = [go.callee(call), selectorOf(call)];
  if (!selector || (callee?.kind !== "func" && callee?.kind !== "method")) return "";
  return ` of \`${(!go.options.verbose && writtenNameOf(selector)) || fullNameOf(callee)}\``;
}

/** gosec reports only a call that is a statement of its own, and whose result is the type `error` itself. */
function isSeenByGosec(call: GoNode, go: Go): boolean {
  if (call.parent!.type !== "expression_statement") return false;
  const isExcused = /^(?:fmt\.F?[pP]rint|os\.Unsetenv$|(?:bytes\.Buffer|strings\.Builder)\.Write(?!To))/;
  return (
    !isExcused.test(go.callee(call)?.id ?? "") &&
    valuesOf(go.typeOf(call)).some((type) => isType(type, "error"))
  );
}

function checkCall(call: GoNode, go: Go): void {
  const isRecover = go.isBuiltin(call.children[0], "recover");
  const isError = valuesOf(go.typeOf(call)).map(
    (type) => isRecover || ((type.kind === "named" || type.kind === "pointer") && implementsError(type)),
  );
  if (!isError.includes(true)) return;
  const blank = targetsOf(call)?.find((target, index) => isError[index] && isBlank(target));
  if (blank && !go.options.checkBlank) return;
  const isDiscarded = blank !== undefined || DISCARDING.includes(call.parent!.type);
  if (!isDiscarded) return go.expect(call, true, "");
  if (isExcluded(call, go)) return;
  const name = go.callee(call)?.name ?? "the function";
  const advice = isRecover ? "look at what recover returns" : `handle the error that ${name} returns`;
  // errcheck points at the opening parenthesis, which in a chain of calls may be lines below the start.
  const list = call.child("arguments")!;
  const at = blank ?? (list.row === call.row ? call : list);
  const gosec = at === call && isSeenByGosec(call, go) ? "G104" : undefined;
  go.expect(at, false, advice, { words: { of: linterPhrase(call, go), ...(gosec && { check: gosec }) } });
}

export default defineRule<never, Go["options"]>({
  id: "errcheck",
  severity: "design",
  peers: [
    {
      linter: "errcheck",
      message: "Error return value{of} is not checked",
      lacks: "calls into dependencies, whose results are unknown",
      settings: [
        "exclude-functions",
        "check-blank",
        "check-type-assertions",
        "disable-default-exclusions",
        "verbose",
      ],
      follow: (settings) => ({
        excludeFunctions: stringsIn(settings["exclude-functions"]),
        checkBlank: settings["check-blank"] === true,
        checkTypeAssertions: settings["check-type-assertions"] === true,
        checkHarmless: settings["disable-default-exclusions"] === true,
        verbose: settings.verbose === true,
      }),
    },
    oneOfGosec("G104", ["low", "high"], "Errors unhandled", {
      narrow: true,
      lacks: "calls into dependencies, whose results are unknown",
    }),
  ],
  options,
  docs: {
    summary: "Handle the error that a call returns.",
    site: "A call that returns an error, into the repository or the standard library.",
    why: "Go does not complain about a dropped result, so the program carries on as if the call had worked.",
    bad: `import "os"

func cleanUp(path string) {
	os.Remove(path)
}`,
    good: `import "os"

func cleanUp(path string) error {
	return os.Remove(path)
}`,
    source: commonLinters,
    notes:
      "Assigning the error to `_` says that ignoring it is intended, and is not checked. Calls into dependencies are not checked, because their results are unknown.",
  },
  visit: {
    call_expression: checkCall,
    type_assertion_expression(assertion, go) {
      if (!go.options.checkTypeAssertions) return;
      const worked = assertion.parent?.children.length === 1 ? targetsOf(assertion)?.[1] : undefined;
      const isChecked = worked !== undefined && !(go.options.checkBlank && isBlank(worked));
      go.expect(assertion, isChecked, "check whether the type assertion worked", { words: { of: "" } });
    },
  },
});

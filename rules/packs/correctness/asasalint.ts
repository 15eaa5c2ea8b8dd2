import * as z from "zod";
import { goRegExp, regExpMistake } from "@/lib/patterns";
import { argumentsOf } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import type { Type } from "@/rules/go/types/type";
import { ANY } from "@/rules/go/types/universe";
import { flag, stringsIn } from "@/rules/peers";
import { textWithout } from "@/rules/policy/settings-schema";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

/** Printing a slice as one value is usually meant. */
const PRINTING =
  /^(?:fmt|log|logger|t)\.(?:[FS]print|Print|Fatal|Panic|Error|Warn(?:ing)?|Info|Debug|Log)(?:f|ln)?$/;
const MAY_BE_SLICE = [
  "identifier",
  "selector_expression",
  "composite_literal",
  "slice_expression",
  "call_expression",
];

const options = z.strictObject({
  excludeFunctions: z
    .array(textWithout(regExpMistake))
    .default([])
    .describe("Go regular expressions for the functions to leave out, as calls spell them."),
  checkPrinting: flag("Also report functions such as `fmt.Println` and `log.Printf`."),
});

const isSliceOfAny = (type: Type | undefined): boolean =>
  type?.kind === "slice" && formatType(type.element) === "any";

export default defineRule<never, z.infer<typeof options>>({
  id: "asasalint",
  severity: "design",
  peers: [
    {
      linter: "asasalint",
      message: "pass []any as any to func {name} {type}",
      settings: ["exclude", "use-builtin-exclusions"],
      follow: (settings) => ({
        excludeFunctions: stringsIn(settings.exclude).filter(Boolean),
        checkPrinting: settings["use-builtin-exclusions"] === false,
      }),
    },
  ],
  options,
  docs: {
    summary: "Spread a `[]any` that is passed to a `...any` parameter.",
    site: "A call whose only variadic argument is a `[]any`, to a function of the repository or the standard library that takes `...any`.",
    why: "Without `...` the call still compiles, and the function gets one value: the slice.",
    bad: "func record(values ...any) {}\n\nfunc trace(values ...any) {\n\trecord(values)\n}",
    good: "func record(values ...any) {}\n\nfunc trace(values ...any) {\n\trecord(values...)\n}",
    source: commonLinters,
    notes:
      "asasalint sees only `interface{}`, so a config that enables it counts no finding where either type is written with `any`.",
  },
  visit: {
    call_expression(call, go) {
      const values = argumentsOf(call);
      const last = values.at(-1);
      const isSpread = last?.type === "variadic_argument";
      const slice = isSpread ? last.children[0] : last;
      if (!slice || !MAY_BE_SLICE.includes(slice.type)) return;
      // A literal of a type that has a name is meant as one value.
      if (slice.type === "composite_literal" && slice.child("type")?.type !== "slice_type") return;
      const signature = go.signatureOf(call);
      if (!signature?.isVariadic || signature.parameters.length !== values.length) return;
      if (!isSliceOfAny(signature.parameters.at(-1)) || !isSliceOfAny(go.typeOf(slice))) return;
      const name = call.children[0]!.text;
      const { excludeFunctions, checkPrinting } = go.options;
      if ((!checkPrinting && PRINTING.test(name)) || excludeFunctions.some((each) => goRegExp(each)(name)))
        return;
      const isSeen = [signature.parameters.at(-1)!, go.typeOf(slice)].every(
        (type) => type.kind === "slice" && type.element !== ANY,
      );
      go.expect(slice, isSpread, "add ... to pass the slice's elements", {
        words: isSeen ? { name, type: formatType(signature) } : {},
      });
    },
  },
});

import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

export default defineRule({
  id: "unresolved-calls",
  severity: "style",
  optIn: true,
  peers: [],
  docs: {
    summary: "List the calls that rules cannot check, because their types are unknown.",
    site: "A call of a function or a method. Conversions and built-in functions are not checked.",
    why: "Dependencies are not read, so rules such as errcheck skip calls into them. This rule shows how much they skip.",
    bad: 'import "example.com/queue"\n\nfunc stop() {\n\tqueue.Close()\n}',
    good: 'import "os"\n\nfunc stop() {\n\tos.Stdin.Close()\n}',
    source: commonLinters,
    notes:
      "Its findings are not faults of the code, so keep it out of a policy. List them with `idiometer check --rules unresolved-calls`.",
  },
  visit: {
    call_expression(call, go) {
      const { isType, object } = go.evaluate(call.children[0]);
      if (isType || object?.kind === "builtin") return;
      go.expect(call, go.signatureOf(call) !== undefined, "the type of this call is unknown");
    },
  },
});

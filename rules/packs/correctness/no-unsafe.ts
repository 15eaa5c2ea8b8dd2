import { gosecPeer } from "@/rules/gosec";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const REINTERPRETING = ["Pointer", "String", "StringData", "Slice", "SliceData"];

export default defineRule({
  id: "no-unsafe",
  severity: "design",
  optIn: true,
  peers: [gosecPeer("G103", ["low", "high"], "Use of unsafe calls should be audited")],
  docs: {
    summary: "Do not get around the type system with `unsafe`.",
    site: "A conversion to `unsafe.Pointer`, a call that makes or takes apart a string or a slice, and `Sizeof`, `Alignof` and `Offsetof`, which comply.",
    why: "A mistake there corrupts memory, and neither the compiler nor the runtime catches it.",
    bad: 'import "unsafe"\n\nfunc text(data []byte) string {\n\treturn unsafe.String(&data[0], len(data))\n}',
    good: 'import "unsafe"\n\nconst wordSize = unsafe.Sizeof(0)',
    source: commonLinters,
  },
  visit: {
    call_expression: using(["unsafe"], (call, go) => {
      const { path, name = "" } = go.member(call.children[0]) ?? {};
      if (path !== "unsafe" || name === "Add") return;
      go.expect(
        call,
        !REINTERPRETING.includes(name),
        `do without unsafe.${name}, or suppress this and say why it is safe`,
      );
    }),
  },
});

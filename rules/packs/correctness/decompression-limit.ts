import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { gosecPeer } from "@/rules/gosec";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { valuesAssignedTo } from "./local-values";

const UNPACKING = /^(?:(?:compress\/\w+|archive\/tar)\.NewReader(?:Dict)?|archive\/zip\.File\.Open)$/;

export default defineRule({
  id: "decompression-limit",
  severity: "design",
  optIn: true,
  peers: [gosecPeer("G110", ["medium", "medium"], "Potential DoS vulnerability via decompression bomb")],
  docs: {
    summary: "Limit how much is copied out of a compressed stream.",
    site: "An `io.Copy`, `CopyBuffer` or `CopyN` from a local that unpacks a stream or an archive.",
    why: "A few kilobytes can unpack to gigabytes, and fill the memory or the disk.",
    bad: 'import (\n\t"compress/flate"\n\t"io"\n)\n\nfunc unpack(to io.Writer, from io.Reader) (int64, error) {\n\tplain := flate.NewReader(from)\n\treturn io.Copy(to, plain)\n}',
    good: 'import (\n\t"compress/flate"\n\t"io"\n)\n\nfunc unpack(to io.Writer, from io.Reader) (int64, error) {\n\tplain := flate.NewReader(from)\n\treturn io.CopyN(to, plain, 1<<20)\n}',
    source: commonLinters,
  },
  visit: {
    call_expression: using(["io"], (call, go) => {
      const source = go.isCallTo(call, "io", ["Copy", "CopyBuffer", "CopyN"]) && argumentsOf(call)[1];
      const unpacks = (value: GoNode): boolean =>
        value.type === "call_expression" && UNPACKING.test(go.callee(value)?.id ?? "");
      if (!source || !valuesAssignedTo(source, go).some(unpacks)) return;
      go.expect(call, go.isCallTo(call, "io", "CopyN"), "copy with io.CopyN, or through io.LimitReader");
    }),
  },
});

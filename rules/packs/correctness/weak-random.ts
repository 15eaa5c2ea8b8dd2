import { gosecPeer } from "@/rules/gosec";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const DRAWS = /^(?:New|Read|N|(?:Norm)?Float\d+|Int\d*[nN]?|Uint(?:\d+N?|N))$/;

export default defineRule({
  id: "weak-random",
  severity: "design",
  optIn: true,
  peers: [
    gosecPeer(
      "G404",
      ["high", "medium"],
      "Use of weak random number generator (math/rand or math/rand/v2 instead of crypto/rand)",
    ),
  ],
  docs: {
    summary: "Take random values from `crypto/rand`.",
    site: "A call that draws a random number, or makes a generator.",
    why: "`math/rand` does not promise that its values cannot be predicted, which tokens and keys need.",
    bad: 'import "math/rand"\n\nfunc token() int {\n\treturn rand.Int()\n}',
    good: 'import "crypto/rand"\n\nfunc token() string {\n\treturn rand.Text()\n}',
    source: commonLinters,
    notes: "It cannot tell what the value is for, so jitter and sampling are reported too.",
  },
  visit: {
    call_expression: using(["crypto/rand", "math/rand", "math/rand/v2"], (call, go) => {
      const { path, name = "" } = go.member(call.children[0]) ?? {};
      if (path === "crypto/rand") go.expect(call, true, "");
      else if ((path === "math/rand" || path === "math/rand/v2") && DRAWS.test(name))
        go.expect(call, false, "use crypto/rand if the value must not be guessed");
    }),
  },
});

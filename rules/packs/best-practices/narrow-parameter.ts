import type { GoNode } from "@/rules/go/node";
import { judgeSignatures, noteCallbacks, type SignatureFact, signatureName } from "@/rules/go/signatures";
import { selectedFrom, streamUseOf } from "@/rules/go/streams";
import { baseType, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

/** The interfaces of `io`, smallest first, with their methods. */
const INTERFACES = new Map(
  Object.entries({
    Reader: ["Read"],
    Writer: ["Write"],
    Closer: ["Close"],
    Seeker: ["Seek"],
    ReaderAt: ["ReadAt"],
    WriterAt: ["WriteAt"],
    ReadWriter: ["Read", "Write"],
    ReadCloser: ["Read", "Close"],
    WriteCloser: ["Write", "Close"],
    ReadSeeker: ["Read", "Seek"],
    WriteSeeker: ["Write", "Seek"],
    ReadWriteCloser: ["Read", "Write", "Close"],
    ReadWriteSeeker: ["Read", "Write", "Seek"],
    ReadSeekCloser: ["Read", "Seek", "Close"],
  }),
);

/** How many methods a parameter's type demands; 0 for a type that this rule leaves alone. */
function widthOf(type: GoNode, go: GoView): number {
  const member = go.member(baseType(type));
  if (type.type === "pointer_type") return member?.path === "os" && member.name === "File" ? Infinity : 0;
  if (member?.path === "net" && member.name === "Conn") return Infinity;
  return member?.path === "io" ? (INTERFACES.get(member.name)?.length ?? 0) : 0;
}

function methodNeededBy(use: GoNode, go: GoView): string | undefined {
  const method = selectedFrom(use);
  // io.WriteString does the same for any writer.
  return method === "WriteString" ? "Write" : (method ?? streamUseOf(use, go));
}

function visitor(declaration: GoNode, go: Visit<unknown, SignatureFact>): void {
  if (!go.mayUse("io") && !go.mayUse("os") && !go.mayUse("net")) return;
  for (const { name, type, isVariadic } of parametersIn(declaration.child("parameters"))) {
    const width = widthOf(type, go);
    if (!name || isVariadic || width < 2) continue;
    const uses = go.usesOf(name).map((use) => methodNeededBy(use, go));
    const needs = uses.filter((method) => method !== undefined);
    const [narrower] =
      [...INTERFACES].find(
        ([, methods]) => methods.length < width && needs.every((need) => methods.includes(need)),
      ) ?? [];
    // Where the value is also passed on or stored, more of it may be needed there.
    if (needs.length === 0 || (narrower && needs.length < uses.length)) continue;
    const advice = `declare ${name.text} as io.${narrower}: the function needs no more of it`;
    if (narrower) go.fact(name, { owner: signatureName(declaration), advice });
    else go.expect(name, true, advice);
  }
}

export default defineRule<SignatureFact>({
  id: "narrow-parameter",
  severity: "design",
  peers: [],
  docs: {
    summary: "Ask for the smallest `io` interface that the function uses.",
    site: "A parameter of type `*os.File`, `net.Conn` or a compound `io` interface, whose needs the function's own code shows.",
    why: "A function that only writes works as well on a buffer, a socket or a compressor. Asking for a file shuts those callers out, and makes every test touch the disk.",
    bad: `import (
	"fmt"
	"os"
)

func greet(out *os.File) { fmt.Fprintln(out, "hello") }`,
    good: `import (
	"fmt"
	"io"
	"os"
)

func greet(out io.Writer) { fmt.Fprintln(out, "hello") }

func commit(journal *os.File) error { return journal.Sync() }`,
    source: bestPractices,
    notes:
      "A parameter that is stored, compared or passed to anything but the standard library is not checked, nor is one of a function literal or of a function that is passed as a value, whose signature its caller sets, or of a method that an interface of the package asks for. The rule cannot see that another package's interface sets a signature; suppress the finding there.",
  },
  visit: {
    function_declaration: visitor,
    method_declaration: visitor,
    method_elem(method, go) {
      const isWide = parametersIn(method.child("parameters")).some(({ type }) => widthOf(type, go) > 1);
      if (isWide) go.fact(method, { fixed: signatureName(method) });
    },
    source_file: noteCallbacks,
  },
  judgePackage: judgeSignatures,
});

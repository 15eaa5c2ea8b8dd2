import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { methodCall } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";

/** An error that a function is documented to return unwrapped: `io.EOF` from `(io.Reader).Read`. */
export interface Allowance {
  err: string;
  fun: string;
  /** Both are the starts of names. */
  isPrefix?: boolean;
}

const allow = (err: string, funs: string): Allowance[] => funs.split(/\s+/).map((fun) => ({ err, fun }));

/** A method is known by its name alone, so it is listed with no type. */
const STANDARD: Allowance[] = [
  ...allow(
    "io.EOF",
    `io.ReadAtLeast io.ReadFull debug/elf.Open debug/elf.NewFile ().Read ().ReadAt ().ReadByte ().ReadBytes
     ().ReadDir ().Readdir ().Readdirnames ().ReadLine ().ReadRune ().ReadSlice ().ReadString ().Peek ().Discard
     ().Next ().NextPart ().NextRawPart ().Decode ().Token`,
  ),
  ...allow("io.ErrUnexpectedEOF", "io.ReadAtLeast io.ReadFull"),
  ...allow("io.ErrShortBuffer", "io.ReadAtLeast"),
  ...allow("io.ErrClosedPipe", "().Write"),
  ...allow("database/sql.ErrNoRows", "().Scan"),
  ...allow("mime.ErrInvalidMediaParameter", "mime.ParseMediaType"),
  ...allow("mime/multipart.ErrMessageTooLarge", "().ReadForm"),
  ...allow("context.Canceled", "().Err"),
  ...allow("context.DeadlineExceeded", "().Err"),
  ...["ListenAndServe", "ListenAndServeTLS", "Serve", "ServeTLS"].flatMap((name) =>
    allow("net/http.ErrServerClosed", `net/http.${name} ().${name}`),
  ),
  { err: "syscall.E", fun: "syscall.", isPrefix: true },
  { err: "golang.org/x/sys/unix.E", fun: "golang.org/x/sys/unix.", isPrefix: true },
];

/** The calls whose results an expression may hold, through the locals that it is copied from. */
function sourcesOf(value: GoNode | undefined, go: GoView, seen = new Set<GoNode>()): GoNode[] {
  if (value?.type === "call_expression") return [value];
  const name = value?.type === "identifier" ? go.declarationOf(value) : undefined;
  if (!name || seen.has(name)) return [];
  seen.add(name);
  return [name, ...go.usesOf(name).filter(isAssigned)].flatMap((target) => {
    const given = initialValue(target) ?? target.parent?.parent?.child("right")?.children[0];
    return sourcesOf(given, go, seen);
  });
}

function permits({ fun, isPrefix }: Allowance, call: GoNode, go: GoView): boolean {
  const member = go.member(call.children[0]);
  if (member)
    return isPrefix
      ? `${member.path}.${member.name}`.startsWith(fun)
      : fun === `${member.path}.${member.name}`;
  const method = methodCall(call);
  return method !== undefined && fun.startsWith("(") && (isPrefix || fun.endsWith(`).${method.name}`));
}

/** Whether everything that gives a value is documented to return this error as it is. */
export function isReturnedPlain(
  value: GoNode,
  error: GoNode,
  more: readonly Allowance[],
  go: GoView,
): boolean {
  const member = go.member(error);
  const name = `${member?.path}.${member?.name}`;
  const allowances = [...STANDARD, ...more].filter(({ err, isPrefix }) =>
    isPrefix ? name.startsWith(err) : name === err,
  );
  const calls = allowances.length > 0 ? sourcesOf(value, go) : [];
  return (
    calls.length > 0 && calls.every((call) => allowances.some((allowance) => permits(allowance, call, go)))
  );
}

import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { methodCall } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";

/** An error that a function is documented to return unwrapped: `io.EOF` from `(io.Reader).Read`. */
export interface Allowance {
  err: string;
  fun: string;
  /** Both are the starts of names. */
  isPrefix?: boolean;
}

const allow = (err: string, ...funs: string[]): Allowance[] => funs.map((fun) => ({ err, fun }));
const methods = (type: string, names: string): string[] =>
  names.split(" ").map((name) => `(${type}).${name}`);

const SERVING = "ListenAndServe ListenAndServeTLS Serve ServeTLS";

const STANDARD: Allowance[] = [
  ...allow(
    "io.EOF",
    ..."io.ReadAtLeast io.ReadFull debug/elf.Open debug/elf.NewFile".split(" "),
    ...methods("*archive/tar.Reader", "Next Read"),
    ...methods("*bufio.Reader", "Discard Peek Read ReadByte ReadBytes ReadLine ReadSlice ReadString"),
    ...methods("*bytes.Buffer", "Read ReadByte ReadBytes ReadRune ReadString"),
    ...methods("*bytes.Reader", "Read ReadAt ReadByte ReadRune"),
    ...methods("*encoding/csv.Reader", "Read"),
    ...methods("*encoding/json.Decoder", "Decode Token"),
    ...methods("*io.LimitedReader", "Read"),
    ...methods("*io.SectionReader", "Read ReadAt"),
    ...methods("io.ReadCloser", "Read"),
    ...methods("io.Reader", "Read"),
    ...methods("io.ReaderAt", "ReadAt"),
    ...methods("*mime/multipart.Reader", "NextPart NextRawPart"),
    ...methods("*os.File", "Read ReadAt ReadDir Readdir Readdirnames"),
    ...methods("*strings.Reader", "Read ReadAt ReadByte ReadRune"),
  ),
  ...allow("io.ErrUnexpectedEOF", "io.ReadAtLeast", "io.ReadFull"),
  ...allow("io.ErrShortBuffer", "io.ReadAtLeast"),
  ...allow("io.ErrClosedPipe", "(*io.PipeWriter).Write"),
  ...allow("database/sql.ErrNoRows", "(*database/sql.Row).Scan"),
  ...allow("mime.ErrInvalidMediaParameter", "mime.ParseMediaType"),
  ...allow("mime/multipart.ErrMessageTooLarge", "(*mime/multipart.Reader).ReadForm"),
  ...allow("context.Canceled", "(context.Context).Err"),
  ...allow("context.DeadlineExceeded", "(context.Context).Err"),
  ...allow(
    "net/http.ErrServerClosed",
    ...SERVING.split(" ").map((name) => `net/http.${name}`),
    ...methods("*net/http.Server", SERVING),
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
  const method = member ? undefined : methodCall(call);
  const receiver = method && formatType(go.typeOf(method.receiver));
  // A value of unknown type may be any of the types that have such a method.
  if (receiver === "?") return fun.endsWith(`).${method!.name}`);
  const name = member ? `${member.path}.${member.name}` : method && `(${receiver}).${method.name}`;
  return name !== undefined && (isPrefix ? name.startsWith(fun) : name === fun);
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

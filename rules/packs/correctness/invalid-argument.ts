import { type Call, type CallCheck, calledName, onCalls } from "@/rules/go/callees";
import { originOf } from "@/rules/go/locals";
import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { isType } from "@/rules/go/types/predicates";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import {
  constantInteger,
  expectFor,
  type Go,
  idsIn,
  literalInteger,
  staticcheck,
  staticcheckBugs,
} from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

const NO_RESULTS = "with n == 0 will return no results, did you mean -1?";

const FIND_ALL = ["", "String"].flatMap((input) =>
  ["", "Index", "Submatch", "SubmatchIndex"].map((output) => `regexp.Regexp.FindAll${input}${output}`),
);

const RANDOM_BELOW = ["", ".Rand"].flatMap((type) => [
  ...idsIn(`math/rand${type}`, "Int31n Int63n Intn"),
  ...idsIn(`math/rand/v2${type}`, "Int32N Int64N IntN N Uint32N Uint64N UintN"),
]);

function checkProgram({ args: [program] }: Call, go: Go): void {
  const name = constantString(program, go);
  if (name === undefined) return;
  const isProgram = !name.includes(" ") || /[/\\]/.test(name);
  expectFor("SA1005", go, program!, isProgram, "pass the program and each argument separately");
}

const limit =
  (check: string, position: number): CallCheck =>
  ({ callee, args }, go) => {
    const count = constantInteger(args[position], go);
    if (count === undefined) return;
    expectFor(check, go, args[position]!, count !== 0n, "pass -1 for all: 0 means none", { name: callee.id });
  };

function checkSorted({ callee, args: [items] }: Call, go: Go): void {
  const type = underlying(go.typeOf(items));
  if (["unknown", "interface", "typeParameter"].includes(type.kind) || items!.type === "nil") return;
  const words = { name: callee.id, type: formatType(type) };
  expectFor("SA1028", go, items!, type.kind === "slice", `pass a slice, or ${callee.id} panics`, words);
}

function checkErrorOrder({ node, args }: Call, go: Go): void {
  const [isFirstForeign, isSecondForeign] = args.map((argument) => {
    const object = argument.type === "selector_expression" ? go.objectOf(argument) : undefined;
    if (object?.kind === "unknown") return undefined;
    return object?.kind === "var" && object.path !== go.importPath && isType(object.type, "error");
  });
  if (isFirstForeign === undefined) return;
  const isSwapped = isFirstForeign && isSecondForeign === false;
  expectFor("SA1032", go, node, !isSwapped, "pass the error first, and what it is compared with second");
}

function checkRandomBound({ node, callee, args: [bound] }: Call, go: Go): void {
  const name = callee.kind === "method" ? `(*${callee.path}.Rand).${callee.name}` : callee.id;
  const advice = "the bound is never drawn, so this is always 0";
  expectFor("SA4030", go, node, literalInteger(bound, go) !== 1n, advice, { name, call: node.text });
}

function checkAddress({ args: [address] }: Call, go: Go): void {
  const text = constantString(address, go);
  if (!text) return;
  const port = /^(?:\[[^[\]]*\]|[^:[\]]*):(\w+)$/.exec(text)?.[1] ?? "";
  const isValid = /^\d+$/.test(port) ? Number(port) <= 65535 : /^[a-z\d]{1,15}$/i.test(port);
  expectFor("SA1020", go, address!, isValid, 'write the address as host:port, such as ":8080"');
}

const USER_FOLDERS = new Map([
  ["TempDir", "temporary"],
  ["UserCacheDir", "cache"],
  ["UserConfigDir", "config"],
  ["UserHomeDir", "home"],
]);

function checkRemoval({ node, args: [path] }: Call, go: Go): void {
  const origin = path && originOf(path, go);
  if (!origin || !go.isCallTo(origin, "os", [...USER_FOLDERS.keys()])) return;
  if (origin !== path && !unchangedLocal(path, go)) return;
  const kind = USER_FOLDERS.get(calledName(origin));
  expectFor("SA9007", go, node, false, `this deletes the whole ${kind} folder: make one inside it`, { kind });
}

const checkKnownCall = onCalls(
  [["os/exec.Command"], checkProgram],
  [FIND_ALL, limit("SA1010", 1)],
  [["strings.Replace", "bytes.Replace"], limit("SA1018", 3)],
  [idsIn("sort", "Slice SliceIsSorted SliceStable"), checkSorted],
  [["errors.Is"], checkErrorOrder],
  [RANDOM_BELOW, checkRandomBound],
  [idsIn("net/http", "ListenAndServe ListenAndServeTLS"), checkAddress],
  [["os.RemoveAll"], checkRemoval],
);

function checkSeek(call: GoNode, [offset, whence]: GoNode[], go: Go): void {
  if (!whence || offset!.type !== "selector_expression" || methodCall(call)?.name !== "Seek") return;
  if (!go.isMember(offset, "io", ["SeekStart", "SeekCurrent", "SeekEnd"])) return;
  if (isType(go.expectedType(offset!), "int64"))
    expectFor("SA1013", go, call, false, "pass the offset first, and where it counts from second");
}

/** Whether these are flags of `os.OpenFile` that create no file. Their values differ by system, so go by name. */
function createsNothing(flags: GoNode | undefined, go: Go): boolean {
  if (flags?.type === "binary_expression" && flags.child("operator")?.type === "|")
    return createsNothing(flags.child("left"), go) && createsNothing(flags.child("right"), go);
  return go.isMember(flags, "os", ["O_RDONLY", "O_WRONLY", "O_RDWR", "O_APPEND", "O_SYNC", "O_TRUNC"]);
}

function checkFileMode(call: GoNode, mode: GoNode, go: Go): void {
  if (mode.type !== "int_literal" || mode.length !== 3 || !/^[1-7][0-7]{2}$/.test(mode.text)) return;
  if (!isType(go.expectedType(mode), "io/fs.FileMode")) return;
  if (go.isCallTo(call, "os", "OpenFile") && createsNothing(argumentsOf(call)[1], go)) return;
  const words = { mode: mode.text, octal: Number(mode.text).toString(8) };
  expectFor("SA9002", go, mode, false, `write 0o${mode.text}: file modes are octal`, words);
}

export default defineRule({
  id: "invalid-argument",
  severity: "bug",
  peers: [
    staticcheck(
      "SA1005",
      "first argument to exec.Command looks like a shell command, but a program name or path are expected",
    ),
    staticcheck("SA1010", `calling a FindAll method ${NO_RESULTS}`),
    staticcheck(
      "SA1013",
      "the first argument of io.Seeker is the offset, but an io.Seek* constant is being used instead",
    ),
    staticcheck("SA1018", `calling {name} ${NO_RESULTS}`),
    staticcheck("SA1020", "invalid port or service name in host:port pair"),
    staticcheck("SA1028", "{name} must only be called on slices, was called on {type}"),
    staticcheck("SA1032", "arguments have the wrong order", "errors that dependencies declare"),
    staticcheck(
      "SA4030",
      "{name}(n) generates a random value 0 <= x < n; that is, the generated values don't include n; {call} therefore always returns 0",
    ),
    staticcheck(
      "SA9002",
      "file mode '{mode}' evaluates to 0{octal}; did you mean '0{mode}'?",
      "the unused mode of an `os.OpenFile` that creates no file",
    ),
    staticcheck(
      "SA9007",
      "this call to os.RemoveAll deletes the user's entire {kind} directory, not a subdirectory therein",
    ),
  ],
  docs: {
    summary: "Do not pass an argument with which a call cannot do its job.",
    site: "The program of `exec.Command`, the count of `Replace` or `FindAll`, the slice of `sort.Slice`, the bound of `rand.Intn`, the address of `ListenAndServe`, a user's whole folder in `os.RemoveAll`, the order in `errors.Is` or `Seek`, and a file mode in decimal.",
    why: "It compiles, and then the call does nothing, fails or panics.",
    bad: `import "os/exec"

func status() *exec.Cmd { return exec.Command("git status") }`,
    good: `import "os/exec"

func status() *exec.Cmd { return exec.Command("git", "status") }`,
    source: staticcheckBugs,
  },
  visit: {
    call_expression(call, go) {
      const args = argumentsOf(call);
      if (args.length === 0) return;
      checkKnownCall(call, go);
      checkSeek(call, args, go);
      for (const argument of args) checkFileMode(call, argument, go);
    },
  },
});

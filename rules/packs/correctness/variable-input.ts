import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { gosecPeer, oneOfGosec } from "@/rules/gosec";
import { defineRule, using, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { isFixed, valuesAssignedTo } from "./local-values";

type Go = Visit<unknown, never>;

const isCleaning = (node: GoNode, go: GoView): boolean =>
  go.isCallTo(node, "path/filepath", ["Clean", "Rel", "EvalSymlinks"]);
const isJoin = (node: GoNode, go: GoView): boolean =>
  go.isCallTo(node, "path/filepath", "Join") || go.isCallTo(node, "path", "Join");
const isCleaned = (node: GoNode, go: GoView): boolean =>
  [node, ...valuesAssignedTo(node, go)].some((value) => isCleaning(value, go));

/** A local that is not fixed, alone or as a term of a sum. */
function hasVariable(node: GoNode, go: GoView): boolean {
  if (node.type === "binary_expression") return node.children.some((term) => hasVariable(term, go));
  return node.type === "identifier" && !isFixed(node, go);
}

/** A fixed directory, joined with a cleaned name. */
function isSafeJoin(join: GoNode, go: GoView): boolean {
  const parts = argumentsOf(join);
  return parts.some((part) => isFixed(part, go)) && parts.some((part) => isCleaned(part, go));
}

function pathVaries(path: GoNode, go: GoView): boolean {
  if (isJoin(path, go))
    return !isSafeJoin(path, go) && argumentsOf(path).some((part) => hasVariable(part, go));
  const join = valuesAssignedTo(path, go).findLast((value) => isJoin(value, go));
  return join ? !isSafeJoin(join, go) : hasVariable(path, go);
}

function checkPath(call: GoNode, path: GoNode, go: Go): void {
  const varies = !isCleaned(path, go) && pathVaries(path, go);
  if (!varies && !isCleaned(path, go) && !isFixed(path, go)) return;
  const advice = "keep the path inside a known directory, as os.Root does, or clean it";
  go.expect(call, !varies, advice, { words: { check: "G304" } });
}

function checkCommand(call: GoNode, values: GoNode[], go: Go): void {
  const body = enclosingFunction(call)?.child("body");
  const varying = values
    .map((value) => (value.type === "variadic_argument" ? value.children[0]! : value))
    .find((value, index) => {
      // A function that is told which program to run leaves that choice to its callers.
      const declared = index === 0 && value.type === "identifier" ? go.declarationOf(value) : undefined;
      return !(declared && body && declared.start < body.start) && !isFixed(value, go);
    });
  go.expect(call, !varying, "run a fixed program with fixed arguments, or check them first", {
    words: { input: varying?.type === "identifier" ? "variable" : "expression" },
  });
}

function checkUrl(call: GoNode, url: GoNode, go: Go): void {
  const isGlobal = url.type === "identifier" && !go.declarationOf(url) && go.objectOf(url)?.kind === "var";
  const complies = !isGlobal && isFixed(url, go);
  if (complies || url.type === "identifier")
    go.expect(call, complies, "request a fixed URL, or check its host first", { words: { check: "G107" } });
}

const GLOBALS = { lacks: "values in package variables" };

export default defineRule({
  id: "variable-input",
  severity: "design",
  optIn: true,
  peers: [
    oneOfGosec("G107", ["medium", "medium"], "Potential HTTP request made with variable url"),
    gosecPeer("G204", ["medium", "high"], "Subprocess launched with variable", {
      ...GLOBALS,
      when: ({ input }) => input === "variable",
    }),
    gosecPeer(
      "G204",
      ["medium", "high"],
      "Subprocess launched with a potential tainted input or cmd arguments",
      { ...GLOBALS, when: ({ input }) => input === "expression" },
    ),
    oneOfGosec("G304", ["medium", "high"], "Potential file inclusion via variable", GLOBALS),
  ],
  docs: {
    summary: "Review each path, command and URL that comes from a variable.",
    site: "A call that opens a file, starts a program or requests a URL, with a fixed value or a local variable.",
    why: "If a user controls the value, they choose which file is read, which program runs or which host is asked.",
    bad: 'import "os"\n\nfunc load(name string) ([]byte, error) {\n\treturn os.ReadFile("pages/" + name)\n}',
    good: 'import "os"\n\nfunc load() ([]byte, error) {\n\treturn os.ReadFile("pages/index.html")\n}',
    source: commonLinters,
    notes:
      "It does not follow where a value comes from, so most findings only need a look. As in gosec, a path that went through `filepath.Clean` complies, though it may still hold `..`.",
  },
  visit: {
    call_expression: using(
      ["os", "io/ioutil", "os/exec", "golang.org/x/sys/execabs", "syscall", "net/http"],
      (call, go) => {
        const member = go.member(call.children[0]);
        const values = argumentsOf(call);
        if (!member || !values[0]) return;
        const id = `${member.path}.${member.name}`;
        if (/^(?:os|io\/ioutil)\.(?:ReadFile|Open|OpenFile|Create)$/.test(id)) checkPath(call, values[0], go);
        else if (/^net\/http\.(?:Get|Head|Post|PostForm)$/.test(id)) checkUrl(call, values[0], go);
        else if (
          /^(?:(?:os\/exec|golang.org\/x\/sys\/execabs)\.Command(?:Context)?|syscall\.(?:Exec|ForkExec|StartProcess))$/.test(
            id,
          )
        )
          checkCommand(call, values.slice(member.name === "CommandContext" ? 1 : 0), go);
      },
    ),
  },
});

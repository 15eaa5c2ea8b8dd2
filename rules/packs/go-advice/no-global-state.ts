import * as z from "zod";
import { isUnimportable } from "@/rules/go/api";
import { runsAtStart } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, declarationOfSpec, methodCall, specsOf } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { implementsInterface } from "@/rules/go/types/relations";
import { ERROR } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { ASSIGNING, rootOf, targetsOf } from "@/rules/go/writes";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const options = z.strictObject({
  gochecknoglobals: flag(
    "Judge as gochecknoglobals does: report every package-level variable, in tests and `main` too, but for errors, `version`, embedded files and compiled patterns.",
  ),
});

type Options = z.infer<typeof options>;

type Data =
  | { declares: string; isContainer: boolean }
  /** `calls` names variables that are changed only if they are containers. */
  | { changes: string[]; calls: string[] };

const CHANGING_BUILTINS = new Set(["delete", "clear", "copy"]);
const CHANGING_CALL =
  /^(?:Add|Store|Swap|CompareAnd|LoadOrStore|LoadAndDelete|Delete|Clear|Write|Reset|Truncate|Push|Remove|Copy|Sort|Strings$|Ints$|Slice$)/;
const CHANGING_PACKAGES = ["sync/atomic", "maps", "sort"];
const FILLING_CALL = /^(?:Unmarshal|Decode|Scan)$/;

function isAddress(argument: GoNode): boolean {
  return argument.child("operator")?.type === "&";
}

/** Standard types whose methods are known to change them. */
const CONTAINER =
  /^\*?(?:sync\/atomic\.|(?:sync\.Map|bytes\.Buffer|strings\.Builder|container\/list\.List)$)/;

function isContainer(name: GoNode, go: GoView): boolean {
  const mayBeOne = ["sync", "sync/atomic", "bytes", "strings", "container/list"].some((path) =>
    go.mayUse(path),
  );
  return mayBeOne && CONTAINER.test(formatType(go.typeOf(name)));
}

function packageNames(targets: readonly (GoNode | undefined)[], go: GoView): string[] {
  const names = new Set<string>();
  for (const target of targets) {
    const root = rootOf(target);
    if (root && !go.declarationOf(root) && !runsAtStart(root)) names.add(root.text);
  }
  return [...names].sort();
}

function changesIn(go: GoView): { changes: string[]; calls: string[] } {
  const targets: (GoNode | undefined)[] = [];
  for (const type of ASSIGNING) for (const node of go.all(type)) targets.push(...targetsOf(node));
  const receivers: GoNode[] = [];
  for (const call of go.all("call_expression")) {
    const callee = call.children[0]!;
    if (callee.type === "identifier") {
      const name = callee.text;
      if (CHANGING_BUILTINS.has(name) && go.isBuiltin(callee, name)) targets.push(argumentsOf(call)[0]);
      continue;
    }
    const method = methodCall(call);
    if (method && FILLING_CALL.test(method.name)) targets.push(...argumentsOf(call).filter(isAddress));
    if (method?.receiver.type !== "identifier" || !CHANGING_CALL.test(method.name)) continue;
    const member = go.member(callee);
    if (!member) receivers.push(method.receiver);
    else if (CHANGING_PACKAGES.includes(member.path)) targets.push(argumentsOf(call)[0]);
  }
  return { changes: packageNames(targets, go), calls: packageNames(receivers, go) };
}

/** An error must be named as one too. A value of unknown type may be an error. */
function isAllowedName(name: GoNode, go: GoView): boolean {
  if (name.text === "version") return true;
  return /^[eE]rr/.test(name.text) && implementsInterface(go.typeOf(name), ERROR) !== false;
}

function isAllowedGlobal(name: GoNode, go: GoView): boolean {
  const spec = name.parent!;
  const comments = [spec, declarationOfSpec(spec)!].flatMap((node) => go.commentsAbove(node));
  const isAllowedValue = (value: GoNode): boolean =>
    value.type === "identifier" ? isAllowedName(value, go) : go.isCallTo(value, "regexp", "MustCompile");
  return (
    isAllowedName(name, go) ||
    comments.some(({ text }) => text.startsWith("//go:embed ")) ||
    (spec.child("value")?.children.every(isAllowedValue) ?? false)
  );
}

export default defineRule<Data, Options>({
  id: "no-global-state",
  severity: "design",
  peers: [
    {
      linter: "gochecknoglobals",
      message: "{name} is a global variable",
      follow: () => ({ gochecknoglobals: true }),
    },
  ],
  options,
  docs: {
    summary: "Keep state that changes out of package-level variables.",
    site: "A package-level variable, outside tests and `main`.",
    why: "Every user of the package shares that one value. It cannot be set up twice in different ways, tests leak into each other through it, and goroutines race on it.",
    bad: `var prices = map[string]int{}

func SetPrice(item string, cents int) { prices[item] = cents }`,
    good: `var defaultPrices = map[string]int{"tea": 250}

type Menu struct{ prices map[string]int }

func (m *Menu) SetPrice(item string, cents int) { m.prices[item] = cents }`,
    source: goAdvice,
    notes:
      "gochecknoglobals reports nearly every package-level variable; this rule reports those that a function other than `init` changes. A change is an assignment to the variable or a part of it, `delete`, `clear`, `copy`, a sort, decoding into it, an atomic store, or a changing method of `sync.Map`, `bytes.Buffer` and the like. Changes made by tests, by other packages, or through a pointer or a method of another type are not seen.",
  },
  skips: (file, { gochecknoglobals }) => !gochecknoglobals && isUnimportable(file),
  visit: {
    source_file(root, go) {
      const declarations = root.children.filter((child) => child.type === "var_declaration");
      for (const name of declarations.flatMap(specsOf).flatMap((spec) => spec.childrenIn("name"))) {
        if (name.text === "_") continue;
        if (go.options.gochecknoglobals) {
          const advice = `keep ${name.text} in a struct or a function, or make it a constant`;
          go.expect(name, isAllowedGlobal(name, go), advice, { words: { name: name.text } });
        } else go.fact(name, { declares: name.text, isContainer: isContainer(name, go) });
      }
      if (go.options.gochecknoglobals) return;
      const found = changesIn(go);
      if (found.changes.length + found.calls.length > 0) go.fact(root, found);
    },
  },
  judgePackage({ facts }, judge) {
    const changed = new Set(facts.flatMap(({ data }) => ("changes" in data ? data.changes : [])));
    const called = new Set(facts.flatMap(({ data }) => ("calls" in data ? data.calls : [])));
    for (const fact of facts) {
      if (!("declares" in fact.data)) continue;
      const { declares: name, isContainer } = fact.data;
      const isChanged = changed.has(name) || (isContainer && called.has(name));
      judge.expect(fact, !isChanged, `${name} changes after init: keep it in a struct that callers create`);
    }
  },
});

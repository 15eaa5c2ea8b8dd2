import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall, stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { using, type Visit, defineRule } from "@/rules/rule";
import { stringsIn } from "@/rules/peers";
import { modernizers } from "@/rules/sources";
import { METHODS, MONTH_NUMBERS, STATUSES, STRINGS } from "./standard-values";

/** Values that are reported only in the places that call for one, with the package that names them. */
const SLOTS = {
  "http-method": { names: METHODS, path: "net/http" },
  "http-status-code": { names: STATUSES, path: "net/http" },
  "time-date-month": { names: MONTH_NUMBERS, path: "time" },
};
type Slot = keyof typeof SLOTS;
type Kind = Slot | keyof typeof STRINGS;

const KINDS = Object.keys({ ...SLOTS, ...STRINGS }) as Kind[];
const USUAL_KINDS: Kind[] = ["http-method", "http-status-code"];

const options = z.strictObject({
  kinds: z.array(z.enum(KINDS)).default(USUAL_KINDS).describe("The kinds of value to look for."),
  allow: z.array(z.string()).default([]).describe('Values that may stay as they are, such as "200".'),
});
type Go = Visit<z.infer<typeof options>, never>;

const ARGUMENTS = new Map<string, [position: number, slot: Slot]>([
  ["net/http.NewRequest", [0, "http-method"]],
  ["net/http.NewRequestWithContext", [1, "http-method"]],
  ["net/http/httptest.NewRequest", [0, "http-method"]],
  ["net/http.Error", [2, "http-status-code"]],
  ["net/http.StatusText", [0, "http-status-code"]],
  ["net/http.Redirect", [3, "http-status-code"]],
  ["net/http.RedirectHandler", [1, "http-status-code"]],
  ["time.Date", [1, "time-date-month"]],
]);
const FIELDS = new Map<string, Slot>([
  ["net/http.Request.Method", "http-method"],
  ["net/http.Response.StatusCode", "http-status-code"],
  ["net/http/httptest.ResponseRecorder.Code", "http-status-code"],
]);

function fullName(node: GoNode | undefined, go: GoView): string {
  const member = go.member(node);
  return member ? `${member.path}.${member.name}` : "";
}

/** The kind of value that `x.Method` or `x.StatusCode` is compared with. */
function slotOfField(node: GoNode | undefined): Slot | undefined {
  const name = node?.type === "selector_expression" ? node.children[1]?.text : undefined;
  return name === "Method" ? "http-method" : name === "StatusCode" ? "http-status-code" : undefined;
}

function check(node: GoNode | undefined, slot: Slot | undefined, go: Go, isArgument = false): void {
  if (!node || !slot || !go.options.kinds.includes(slot)) return;
  const { names, path } = SLOTS[slot];
  if (go.member(node)?.path === path) return go.expect(node, true, "");
  const isString = node.type === "interpreted_string_literal";
  const value = isString ? node.text.slice(1, -1) : node.text;
  const name = isString || node.type === "int_literal" ? names.get(value.toUpperCase()) : undefined;
  if (!name || go.options.allow.includes(value)) return;
  go.expect(node, false, `write ${name} for ${node.text}`, {
    words: { value, name, ...(isArgument && slot === "http-status-code" && { code: value }) },
    // "get" and "200" are not the constants' values.
    fix: () =>
      names.has(value) && isString === (slot === "http-method")
        ? { edits: [{ from: node, text: name }], imports: [path] }
        : undefined,
  });
}

export default defineRule<never, z.infer<typeof options>>({
  id: "standard-constants",
  severity: "style",
  fixable: true,
  options,
  peers: [
    {
      linter: "staticcheck",
      check: "ST1013",
      message: "should use constant {name} instead of numeric literal {code}",
      settings: ["http-status-code-whitelist"],
      follow: (settings) => ({
        allow: stringsIn(settings["http-status-code-whitelist"] ?? ["200", "400", "404", "500"]),
      }),
    },
    {
      linter: "usestdlibvars",
      message: '"{value}" can be replaced by {name}',
      settings: KINDS,
      follow: (settings) => ({
        kinds: KINDS.filter((kind) => settings[kind] ?? USUAL_KINDS.includes(kind)),
        allow: [],
      }),
    },
  ],
  docs: {
    summary: "Write HTTP methods and statuses with the standard library's constants.",
    site: "A literal or a constant of `net/http` that is passed as a method or a status, or compared with a `Method` or `StatusCode`.",
    why: "A misspelt constant does not compile, while a misspelt literal is sent. And few readers know 409 from 410.",
    bad: `import "net/http"

func gone(w http.ResponseWriter) { w.WriteHeader(410) }`,
    good: `import "net/http"

func gone(w http.ResponseWriter) { w.WriteHeader(http.StatusGone) }`,
    source: modernizers,
    notes: "The other `kinds`, such as time layouts, are reported in any string, and have no fix.",
  },
  visit: {
    call_expression(call, go) {
      const method = methodCall(call);
      if (method?.receiver.type !== "identifier") return;
      if (method.name === "WriteHeader") return check(argumentsOf(call)[0], "http-status-code", go);
      if (!go.mayUse("net/http") && !go.mayUse("net/http/httptest") && !go.mayUse("time")) return;
      const [position, slot] = ARGUMENTS.get(fullName(call.children[0], go)) ?? [0];
      check(argumentsOf(call)[position], slot, go, true);
    },
    composite_literal: using(["net/http", "net/http/httptest"], (literal, go) => {
      const type = fullName(literal.children[0], go);
      if (!type.startsWith("net/http")) return;
      for (const entry of literal.child("body")?.children ?? [])
        check(entry.child("value")?.children[0], FIELDS.get(`${type}.${entry.child("key")?.text}`), go);
    }),
    binary_expression(test, go) {
      const slot = slotOfField(test.children[0]);
      if (slot && (test.token("==") || test.token("!="))) check(test.children[1], slot, go);
    },
    expression_case(clause, go) {
      const slot = slotOfField(clause.parent?.child("value"));
      if (slot) for (const value of clause.child("value")?.children ?? []) check(value, slot, go);
    },
    interpreted_string_literal(literal, go) {
      for (const kind of go.options.kinds) {
        if (!(kind in STRINGS)) continue;
        const value = stringValue(literal) ?? "";
        const name = STRINGS[kind as keyof typeof STRINGS].get(value);
        if (name && !go.options.allow.includes(value))
          go.expect(literal, false, `write ${name} for ${literal.text}`, { words: { value, name } });
      }
    },
  },
});

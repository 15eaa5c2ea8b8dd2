import { type CallCheck, onCalls } from "@/rules/go/callees";
import { interfaceMethods } from "@/rules/go/types/members";
import { isType } from "@/rules/go/types/predicates";
import { type Type, underlying } from "@/rules/go/types/type";
import { defaultType } from "@/rules/go/types/universe";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const LEVELS = ["Debug", "Info", "Warn", "Error"];
const LOGGING = [...LEVELS, ...LEVELS.map((level) => `${level}Context`), "Log"];
const TAKING_PAIRS = [
  ...LOGGING,
  "Group",
  ...[...LOGGING, "With"].map((name) => `Logger.${name}`),
  "Record.Add",
];

/** Whether only the running program can tell if a value of this type is a key. */
function mayBeKey(type: Type): boolean {
  const { kind } = underlying(type);
  if (kind !== "interface") return kind === "unknown" || kind === "typeParameter" || kind === "tuple";
  return interfaceMethods(type)?.every(({ name }) => name === "String" || name === "Equal") ?? true;
}

const checkPairs: CallCheck = ({ node: call, callee, args }, go) => {
  const values = args.slice((go.signatureOf(call)?.parameters.length ?? Infinity) - 1);
  if (values.length === 0 || values.at(-1)!.type === "variadic_argument") return;
  const name = callee.id.slice("log/".length);
  for (let at = 0; at < values.length; at++) {
    const key = values[at]!;
    const type = defaultType(go.typeOf(key));
    if (isType(type, "log/slog.Attr")) continue;
    if (mayBeKey(type)) return;
    if (!isType(type, "string")) {
      const vet = `${name} arg ${JSON.stringify(key.text)} should be a string or a slog.Attr (possible missing key or value)`;
      return go.expect(key, false, "put a key before this value", { words: { vet } });
    }
    if (++at === values.length)
      return go.expect(call, false, "give the last key a value", {
        words: { vet: `call to ${name} missing a final value` },
      });
  }
  go.expect(call, true, "");
};

export default defineRule({
  id: "slog-pairs",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "slog",
      message: "{vet}",
      lacks: "calls with a key of an interface type or from a dependency",
    },
  ],
  docs: {
    summary: "Give `log/slog` keys and values in pairs.",
    site: "A call of a `log/slog` function or method with attributes.",
    why: "A value without a key, or a key without a value, is logged as `!BADKEY`.",
    bad: `import "log/slog"

func report(err error) {
	slog.Error("cannot save", err)
}`,
    good: `import "log/slog"

func report(err error) {
	slog.Error("cannot save", "error", err)
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: onCalls([TAKING_PAIRS.map((name) => `log/slog.${name}`), checkPairs]),
  },
});

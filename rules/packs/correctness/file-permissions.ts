import * as z from "zod";
import { argumentsOf } from "@/rules/go/syntax";
import { oneOfGosec } from "@/rules/gosec";
import { settingsIn } from "@/rules/peers";
import { defineRule, type LinterCheck, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const mode = (widest: string, what: string): z.ZodDefault<z.ZodString> =>
  z
    .string()
    .regex(/^0[0-7]{0,4}$/)
    .default(widest)
    .describe(`The widest mode for ${what}, in octal.`);

const options = z.strictObject({
  directories: mode("0750", "`os.Mkdir` and `os.MkdirAll`"),
  opened: mode("0600", "`os.OpenFile` and `os.Chmod`"),
  written: mode("0600", "`os.WriteFile`"),
  created: mode("0666", "`os.Create`, which always asks for 0666"),
});
type Options = z.infer<typeof options>;

const CHECKS: { check: string; option: keyof Options; functions: string[]; message: string }[] = [
  {
    check: "G301",
    option: "directories",
    functions: ["Mkdir", "MkdirAll"],
    message: "Expect directory permissions to be {widest} or less",
  },
  {
    check: "G302",
    option: "opened",
    functions: ["OpenFile", "Chmod"],
    message: "Expect file permissions to be {widest} or less",
  },
  {
    check: "G306",
    option: "written",
    functions: ["WriteFile"],
    message: "Expect WriteFile permissions to be {widest} or less",
  },
  {
    check: "G307",
    option: "created",
    functions: ["Create"],
    message:
      "Expect file permissions to be {widest} or less but os.Create used with default permissions 0666",
  },
];

/** gosec reads a mode only from a string, which holds a Go integer. */
function modeIn(config: unknown, check: string): string | undefined {
  const [, written] = Object.entries(settingsIn(config)).find(([key]) => key.toUpperCase() === check) ?? [];
  const value = typeof written === "string" ? Number(written.replace(/^0(?=\d)/, "0o")) : NaN;
  return Number.isInteger(value) ? `0${value.toString(8)}` : undefined;
}

export default defineRule<never, Options>({
  id: "file-permissions",
  severity: "design",
  optIn: true,
  peers: CHECKS.map(({ check, option, message }): LinterCheck<Options> =>
    oneOfGosec<Options>(check, ["medium", "high"], message, {
      settings: ["config"],
      follow: ({ config }) => ({ [option]: modeIn(config, check) }),
    }),
  ),
  options,
  docs: {
    summary: "Create files and directories with narrow permissions.",
    site: "A call that creates a file or a directory, or sets its mode, with a number or `os.ModePerm`.",
    why: "With a wider mode, every user of the machine can read what the program writes, or change it.",
    bad: 'import "os"\n\nfunc save(key []byte) error {\n\treturn os.WriteFile("key", key, 0o644)\n}',
    good: 'import "os"\n\nfunc save(key []byte) error {\n\treturn os.WriteFile("key", key, 0o600)\n}',
    source: commonLinters,
    notes: "A mode that has a name of its own is not checked.",
  },
  visit: {
    call_expression: using(["os", "io/ioutil"], (call, go) => {
      const { path, name = "" } = go.member(call.children[0]) ?? {};
      const entry =
        (path === "os" || path === "io/ioutil") && CHECKS.find(({ functions }) => functions.includes(name));
      const last = argumentsOf(call).at(-1);
      if (!entry || !last) return;
      const widest = go.options[entry.option];
      const isWritten = last.type === "int_literal" || go.isMember(last, "os", "ModePerm");
      const given = name === "Create" ? 0o666n : isWritten && go.evaluate(last).value;
      if (typeof given !== "bigint") return;
      const advice = `${name === "Create" ? "call os.OpenFile with" : "use"} the mode ${widest}, or a narrower one`;
      go.expect(call, (Number(given) & ~parseInt(widest, 8)) === 0, advice, {
        words: { check: entry.check, widest },
      });
    }),
  },
});

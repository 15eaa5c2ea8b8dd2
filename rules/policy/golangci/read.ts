/** Checks a parsed config of either version, and restates it in the terms of version 2. */
import * as z from "zod";
import type { IgnoredSetting } from "@/lib/golangci-status";
import { clip } from "@/lib/text";
import { settingsIn, stringsIn } from "@/rules/peers";
import { conform, isMapping } from "@/rules/policy/conform";
import { issueText } from "@/rules/policy/issue-text";
import { type Complain, type LayerName, Problems } from "@/rules/policy/problems";
import type { ParsedFile } from "@/rules/policy/yaml-file";
import { checkSize, reviveExclusions, takeTestExclusions } from "./exclusions";
import { MOST_NAMES, noteRunSettings, noteSettings, noteUnknownNames } from "./notes";
import { firstSchema, secondSchema } from "./schema";
import { type Note, type Standard, TEST_FILES } from "./standard";
import { firstStandard } from "./version-1";
import { secondStandard } from "./version-2";

/** Only version 2 has these keys, so a file with one of them has merely left its version out. */
function versionOf(data: unknown, complain: Complain): 1 | 2 {
  const { version, formatters, linters } = settingsIn(data);
  const written = JSON.stringify(version)?.replaceAll('"', "");
  if (written === "1" || written === "2") return written === "1" ? 1 : 2;
  if (written !== undefined) complain(["version"], `Versions 1 and 2 are known, not ${clip(written, 20)}.`);
  const { default: group, settings, exclusions } = settingsIn(linters);
  return (formatters ?? group ?? settings ?? exclusions) ? 2 : 1;
}

const shapes = new Map<z.ZodType, z.core.JSONSchema.JSONSchema>();

function parse<Config>(schema: z.ZodType<Config>, data: unknown, problems: Problems, note: Note): Config {
  if (!isMapping(data)) problems.complain([], "A golangci-lint config must be a map of keys.");
  problems.throwIfAny();
  const shape = shapes.get(schema) ?? z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  shapes.set(schema, shape);
  const parsed = schema.safeParse(conform(data, shape, [], note), { reportInput: true });
  for (const issue of parsed.error?.issues ?? []) problems.complain(issue.path, issueText(issue));
  problems.throwIfAny();
  return parsed.data!;
}

/** Both versions take goconst's `ignore-strings`, which is one entry of `ignore-string-values`. */
function mergeOldKeys({ settings }: Standard): void {
  const { "ignore-strings": pattern, ...rest } = settings.get("goconst") ?? {};
  const values = [...stringsIn(rest["ignore-string-values"]), ...stringsIn(pattern)];
  if (pattern) settings.set("goconst", { ...rest, "ignore-string-values": values });
}

/** Throws a PolicyError with its mistakes. What is merely unknown or not honoured is listed as ignored. */
export function readStandard(
  { data, locate }: ParsedFile,
  layer: LayerName,
): { standard: Standard; ignored: IgnoredSetting[] } {
  const problems = new Problems(layer, locate);
  const { complain } = problems;
  const ignored: IgnoredSetting[] = [];
  const note: Note = (path, reason) => {
    if (ignored.length >= MOST_NAMES) {
      complain(path, `At most ${MOST_NAMES} keys may be unknown or not honoured.`);
      problems.throwIfAny();
    }
    const key = path.filter((step) => typeof step === "string").join(".");
    ignored.push({ key: clip(key, 200), line: locate(path, "", "key").line, reason: clip(reason, 400) });
  };

  const first = versionOf(data, complain) === 1 && parse(firstSchema, data, problems, note);
  const written = first || parse(secondSchema, data, problems, note);
  const standard = first ? firstStandard(first, note) : secondStandard(written, note);
  mergeOldKeys(standard);
  if (written.run?.tests === false) standard.exclusions.push({ path: TEST_FILES });
  standard.exclusions.push(...takeTestExclusions(standard), ...reviveExclusions(standard, complain));
  checkSize(standard.exclusions, complain);
  noteUnknownNames(standard, note, complain);
  problems.throwIfAny();
  noteRunSettings(written, note);
  noteSettings(standard, note);
  return { standard, ignored: ignored.sort((a, b) => a.line - b.line) };
}

import * as z from "zod";
import type { Coverage, IgnoredSetting } from "@/lib/golangci-status";
import { clip } from "@/lib/text";
import { settingsIn } from "@/rules/peers";
import { conform, isMapping } from "@/rules/policy/conform";
import { issueText } from "@/rules/policy/issue-text";
import { type Complain, type LayerName, Problems } from "@/rules/policy/problems";
import type { PolicySource } from "@/rules/policy/yaml-file";
import { lintersCovered } from "./coverage";
import { checkSize, reviveExclusions } from "./exclusions";
import { readConfigFile } from "./file";
import type { Exclusions } from "./filter";
import { MOST_NAMES, noteRunSettings, noteSettings, noteUnknownNames } from "./notes";
import { firstSchema, secondSchema } from "./schema";
import { type Stance, stancesOf } from "./stances";
import type { Note } from "./standard";
import { firstStandard } from "./version-1";
import { secondStandard } from "./version-2";

export interface ConfigSource extends PolicySource {
  /** The folders of the repository that hold the config, and that golangci-lint would run in. */
  folders?: { config: string; run: string };
}

/** A golangci-lint config, in terms of our rules. Plain JSON. */
export interface GolangciConfig {
  owner: LayerName;
  stances: Record<string, Stance>;
  exclusions: Exclusions;
  coverage: Coverage;
}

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

/** Throws a PolicyError with its mistakes. What is merely unknown or not honoured is listed in the coverage. */
export function readGolangciConfig(source: ConfigSource, layer: LayerName): GolangciConfig {
  const { data, locate } = readConfigFile(source, layer);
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

  const version = versionOf(data, complain);
  const first = version === 1 && parse(firstSchema, data, problems, note);
  const written = first || parse(secondSchema, data, problems, note);
  const standard = first ? firstStandard(first, note) : secondStandard(written, note);
  if (written.run?.tests === false) standard.exclusions.push({ path: String.raw`_test\.go$` });
  standard.exclusions.push(...reviveExclusions(standard, complain));
  checkSize(standard.exclusions, complain);
  noteUnknownNames(standard, note, complain);
  problems.throwIfAny();
  const stances = stancesOf(standard, complain);
  problems.throwIfAny();

  noteRunSettings(written, note);
  noteSettings(standard, note);
  const { config = "", run = "" } = source.folders ?? {};
  const base = { cfg: config, gitroot: "", gomod: run, wd: run }[standard.pathMode];
  ignored.sort((a, b) => a.line - b.line);
  return {
    owner: layer,
    stances,
    exclusions: { base, rules: standard.exclusions },
    coverage: { file: source.file, version, linters: lintersCovered(standard), ignored },
  };
}

import { parse, TomlError } from "smol-toml";
import { groupsOf } from "@/lib/lists";
import { sentence } from "@/lib/text";
import { settingsIn } from "@/rules/peers";
import { isMapping } from "@/rules/policy/conform";
import { type KeyPath, type LayerName, PolicyError } from "@/rules/policy/problems";
import { type ParsedFile, type PolicySource, readYaml, textOf } from "@/rules/policy/yaml-file";
import { plainData } from "@/rules/policy/yaml-limits";

const LONGEST_DOTTED_KEY = 200;

/** The TOML parser keeps no places, so this looks for each key of the path in turn. */
function lineInToml(lines: readonly string[], path: KeyPath): number {
  let [line, key] = [0, ""];
  const find = (from: number, test: (text: string) => boolean): void => {
    const found = lines.findIndex((text, index) => index >= from && test(text));
    if (found >= 0) line = found;
  };
  const hasKey = (text: string): boolean => text.split(/[^\w-]+/).includes(key);
  for (const step of path) {
    if (typeof step === "string") {
      key = step;
      find(line, hasKey);
    }
    for (let entry = 0; typeof step === "number" && entry < step; entry++) {
      find(line + 1, (text) => text.includes(`${key}]]`));
    }
  }
  return line + 1;
}

function readToml(source: PolicySource, layer: LayerName): ParsedFile {
  const { file } = source;
  const text = textOf(source, layer);
  const lines = text.split("\n").map((line) => (/^\s*#/.test(line) ? "" : line.toLowerCase()));
  try {
    return {
      data: plainData(parse(text), file, layer),
      locate: (path, message) => ({ file, line: lineInToml(lines, path), column: 1, message }),
    };
  } catch (error) {
    if (!(error instanceof TomlError) && !(error instanceof RangeError)) throw error;
    const { line, column } = error instanceof TomlError ? error : { line: 1, column: 1 };
    const cause = error.message.split("\n")[0]!.replace("Invalid TOML document: ", "");
    throw new PolicyError(layer, [
      { file, line, column, message: `This is not valid TOML: ${sentence(cause)}` },
    ]);
  }
}

/** golangci-lint ignores the case of keys, and a key with no value. A rule's arguments are its own. */
function normalised(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(normalised);
  if (!isMapping(value)) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== null);
  return Object.fromEntries(
    entries.map(([key, inner]) => [key.toLowerCase(), key === "arguments" ? inner : normalised(inner)]),
  );
}

/** golangci-lint reads `a.b: 1` as `a: { b: 1 }`, except inside a list. Maps for the same key are merged. */
function nested(values: readonly unknown[]): unknown {
  if (!values.every(isMapping)) return values.at(-1);
  const entries = values.flatMap(Object.entries<unknown>).map(([key, inner]): [string, unknown] => {
    const dot = key.length > LONGEST_DOTTED_KEY ? -1 : key.indexOf(".");
    return dot < 0 ? [key, inner] : [key.slice(0, dot), { [key.slice(dot + 1)]: inner }];
  });
  return Object.fromEntries(
    groupsOf(entries, ([key]) => key).map((group) => [group[0][0], nested(group.map(([, inner]) => inner))]),
  );
}

/** The config that a policy holds under its key `golangci`. */
export function configInPolicy({ data, locate }: ParsedFile): ParsedFile {
  return {
    data: nested([normalised(settingsIn(data).golangci)]),
    locate: (path, ...rest) => locate(["golangci", ...path], ...rest),
  };
}

/** JSON is read as the YAML that it also is, which gives its lines. */
export function readConfigFile(source: PolicySource, layer: LayerName): ParsedFile {
  const { data, locate } = (/\.toml$/i.test(source.file) ? readToml : readYaml)(source, layer);
  return { data: nested([normalised(data ?? {})]), locate };
}

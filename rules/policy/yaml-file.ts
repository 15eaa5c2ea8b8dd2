import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type YAMLError,
} from "yaml";
import { decodeUserFile, sentence } from "@/lib/text";
import { indentBrackets } from "@/lib/yaml-brackets";
import { type KeyPath, type LayerName, PolicyError, type PolicyProblem } from "./problems";
import { checkStructure, plainData } from "./yaml-limits";

export interface PolicySource {
  /** The name to give in errors. */
  file: string;
  text: string | Uint8Array;
  /** The golangci-lint config that the organisation's policy names by its path. */
  golangci?: PolicySource;
}

export interface ParsedFile {
  data: unknown;
  locate(path: KeyPath, message: string, part?: "key"): PolicyProblem;
}

const LONGEST_FILE = 256 * 1024;

const CLEARER: Partial<Record<YAMLError["code"], string>> = {
  MULTIPLE_DOCS: "The file must be one YAML document; remove the second `---`.",
  TAB_AS_INDENT: "YAML is indented with spaces, not tabs.",
  BAD_DQ_ESCAPE: "In double quotes a backslash starts an escape; write patterns in single quotes.",
};

const COMMON_MISTAKES: [RegExp, string][] = [
  [/^```/m, "This line is Markdown's fence around code; remove it."],
  [/^<{7} /m, "A merge left a conflict here. Keep the lines that you want, and delete the markers."],
  [/^ *\/\/ /m, "Comments cannot start with //: JSON has none, and YAML's start with #."],
  [/^ *\t+(?:- |[\w-]+:)/m, CLEARER.TAB_AS_INDENT!],
];

/** Where the value at a path starts, or else the nearest thing above it that is written. */
function offsetOf(document: Document, path: KeyPath, part?: "key"): number {
  let nearest = { stepsLeft: Infinity, offset: 0 };
  const visit = (node: unknown, key: unknown, steps: readonly string[]): void => {
    // A block of keys starts on the next line; its own key is the better pointer.
    const target = key && (!isScalar(node) || (part === "key" && steps.length === 0)) ? key : node;
    if (isNode(target) && target.range && steps.length < nearest.stepsLeft)
      nearest = { stepsLeft: steps.length, offset: target.range[0] };
    if (steps.length === 0) return;
    const value = isAlias(node) ? node.resolve(document) : node;
    if (isSeq(value)) visit(value.items[Number(steps[0])], undefined, steps.slice(1));
    for (const pair of isMap(value) ? value.items : []) {
      // A golangci-lint config may write a key in any case, and several steps as one dotted key.
      const written = String(pair.key);
      const length = written === steps[0] ? 1 : written.split(".").length;
      if ([written, written.toLowerCase()].includes(steps.slice(0, length).join(".")))
        visit(pair.value, pair.key, steps.slice(length));
    }
  };
  visit(document.contents, undefined, path.map(String));
  return nearest.offset;
}

export function textOf({ file, text }: PolicySource, layer: LayerName): string {
  const source = (typeof text === "string" ? text : decodeUserFile(text))
    .replace(/^\uFEFF+/, "")
    .replace(/\r\n?/g, "\n")
    // Text pasted from a web page is indented with no-break spaces.
    .replaceAll("\u00A0", " ");
  if (source.length <= LONGEST_FILE) return source;
  const message = `The file may be at most ${LONGEST_FILE / 1024} KB long.`;
  throw new PolicyError(layer, [{ file, line: 1, column: 1, message }]);
}

export function readYaml({ file, text }: PolicySource, layer: LayerName): ParsedFile {
  let source = textOf({ file, text }, layer);
  const format = file.endsWith(".json") ? "JSON" : "YAML";
  let lineCounter = new LineCounter();
  const at = (offset: number, message: string): PolicyProblem => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1), message };
  };
  const options = {
    merge: true,
    prettyErrors: false,
    schema: "core",
    logLevel: "error",
    uniqueKeys: false,
  } as const;
  let document = parseDocument(source, { ...options, lineCounter });
  if (document.errors.some(({ code }) => code === "BAD_INDENT")) {
    source = indentBrackets(source);
    lineCounter = new LineCounter();
    document = parseDocument(source, { ...options, lineCounter });
  }
  // An unquoted `*.go` or `!x` is YAML's alias or tag, and the errors after it only confuse.
  const problems = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ].map(({ code, message, pos }) =>
    at(pos[0], CLEARER[code] ?? `This is not valid ${format}: ${sentence(message)}`),
  );
  const faults: PolicyProblem[] = [];
  try {
    checkStructure(document.contents, (offset, message) => faults.push(at(offset, message)));
    if (faults.length + problems.length === 0) {
      const data = plainData(document.toJS({ maxAliasCount: -1 }), file, layer);
      return { data, locate: (path, message, part) => at(offsetOf(document, path, part), message) };
    }
  } catch (error) {
    if (error instanceof PolicyError) throw error;
    problems.push(at(0, "The YAML nests too deeply, or merges what is not a map."));
  }
  // These make the parser stumble on an earlier line, or in words that do not name them.
  const common = COMMON_MISTAKES.find(([pattern]) => pattern.test(source));
  if (common && document.errors.length > 0)
    throw new PolicyError(layer, [at(source.search(common[0]), common[1])]);
  const [first] = [...faults, ...problems].sort((a, b) => a.line - b.line);
  throw new PolicyError(layer, first ? [first] : []);
}

/** Finds what a piece of Go source declares without parsing it, so that only declarations that are asked for get parsed. */
import { findCut, skipToCode } from "@/checker/engine/source/cuts";
import { UNIVERSE } from "@/rules/go/types/universe";

export interface ScannedDeclaration {
  /** "package" for the package clause. */
  name: string;
  /** The type that a method belongs to. */
  receiver?: string;
  isType?: boolean;
  /** For a constant, the package's type that its line names, or the nearest line above it in its group. */
  enumOf?: string;
  /** Go that parses by itself. It leaves out what no other file can depend on, so most edits leave it the same. */
  text: string;
}

const NAME = String.raw`[\p{L}\p{N}_]+`;
const FUNCTION = new RegExp(
  String.raw`^func\s*(?:\(\s*(?:${NAME}[\s*(]+|[*(\s]*)(${NAME})[^]*?\)\s*)?(${NAME})\s*[([]`,
  "u",
);
const NAMES = new RegExp(String.raw`^${NAME}(?:\s*,\s*${NAME})*`, "u");
/** `Name Type =` or `Name = Type(`. */
const CONSTANT_TYPE = new RegExp(String.raw`${NAMES.source}(?:[ \t]+(${NAME})\s*=|\s*=\s*(${NAME})\()`, "u");
const BRACKETS = /"(?:\\.|[^"\\\n])*"|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|\b(?:struct|interface)\s*\{|[()[\]{}]/g;
/** Such a function may pass its arguments on to printf, which only its body tells. */
const TAKES_ANYTHING = /\.\.\.\s*(?:any\b|interface\s*\{\s*\})/;
const MATTERS_IN_COMMENTS = /Deprecated: |Added in Go |go:fix inline/;
const CLOSING_PARENTHESIS = 41;

interface Statement {
  /** The comments above it, if they matter. */
  doc: string;
  code: Buffer;
}

/** The declarations of a chunk, or the specs of a group up to its closing parenthesis. */
function* statementsIn(bytes: Buffer, from: number): Generator<Statement> {
  for (let end = from; ;) {
    const start = skipToCode(bytes, end);
    if (start >= bytes.length || bytes[start] === CLOSING_PARENTHESIS) return;
    const above = start - end > 10 ? bytes.toString("utf8", end, start) : "";
    end = findCut(bytes, start, () => true) ?? bytes.length;
    yield { doc: MATTERS_IN_COMMENTS.test(above) ? above : "", code: bytes.subarray(start, end) };
  }
}

/** The length of a function's declaration without its body. */
function signatureLength(code: string): number {
  let depth = 0;
  BRACKETS.lastIndex = 0;
  for (let match; (match = BRACKETS.exec(code));) {
    const [token] = match;
    if (token === "{" && depth === 0) return match.index;
    if (!'"`/'.includes(token[0]!)) depth += ")]}".includes(token) ? -1 : 1;
  }
  return code.length;
}

function scanFunction({ doc, code }: Statement): ScannedDeclaration[] {
  const signature = code.toString("utf8", 0, signatureLength(code.toString("latin1")));
  const [, receiver, name] = FUNCTION.exec(signature) ?? [];
  if (!name || (name === "init" && !receiver)) return [];
  return [
    {
      name,
      receiver,
      text: doc + (TAKES_ANYTHING.test(signature) ? code.toString() : `${signature.trimEnd()}\n`),
    },
  ];
}

function scanSpecs(keyword: string, { doc, code }: Statement): ScannedDeclaration[] {
  const afterKeyword = skipToCode(code, keyword.length);
  const isGroup = code[afterKeyword] === "(".charCodeAt(0);
  const specs = isGroup
    ? [...statementsIn(code, afterKeyword + 1)]
    : [{ doc: "", code: code.subarray(afterKeyword) }];
  let whole: string | undefined;
  let enumOf: string | undefined;
  return specs.flatMap((spec) => {
    const own = spec.code.toString();
    const endsGroup = isGroup && spec.code.byteOffset + spec.code.length === code.byteOffset + code.length;
    // Through `iota`, or by having no value, a constant depends on the lines above it.
    const needsGroup = endsGroup || (keyword === "const" && (own.includes("iota") || !/^[^/]*=/.test(own)));
    const text = needsGroup
      ? (whole ??= doc + code.toString())
      : `${(spec.doc || doc).trimEnd()}\n${keyword} ${own}`;
    const names = NAMES.exec(own)?.[0].split(/\s*,\s*/) ?? [];
    const [, written, converted, type = written ?? converted] =
      (keyword === "const" && CONSTANT_TYPE.exec(own)) || [];
    if (type && !UNIVERSE.has(type)) enumOf = type;
    return names.map((name) => ({ name, isType: keyword === "type", enumOf, text }));
  });
}

export function scanDeclarations(chunk: Buffer): ScannedDeclaration[] {
  const found: ScannedDeclaration[] = [];
  for (const statement of statementsIn(chunk, 0)) {
    const keyword = /^[a-z]+\b/.exec(statement.code.toString("latin1", 0, 8))?.[0];
    if (keyword === "package") found.push({ name: keyword, text: statement.doc });
    const declared =
      keyword === "func"
        ? scanFunction(statement)
        : keyword === "type" || keyword === "var" || keyword === "const"
          ? scanSpecs(keyword, statement)
          : [];
    for (const each of declared) if (each.name !== "_") found.push(each);
  }
  return found;
}

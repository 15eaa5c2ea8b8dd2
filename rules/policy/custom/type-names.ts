/** Types as a policy writes them, such as `*database/sql.DB` or `map[string]time.Duration`. */
import { didYouMean } from "@/lib/suggest";
import { isStandard } from "@/rules/go/standard-library";
import { formatType } from "@/rules/go/types/format";
import { interfaceMethods, selectMember } from "@/rules/go/types/members";
import type { Answer } from "@/rules/go/types/relations";
import type { Resolver } from "@/rules/go/types/resolver";
import { type Type, type TypeQuestions, underlying, UNKNOWN } from "@/rules/go/types/type";
import { UNIVERSE } from "@/rules/go/types/universe";
import type { MemberName } from "./members";
import { SnippetMistake } from "./pattern/holes";
import { pathsCalled } from "./pattern/packages";
import { type Parse, readingsOf } from "./pattern/snippet";

type Imports = readonly string[] | undefined;
type Packages = Pick<TypeQuestions, "lookUp">;

/** A name, perhaps after a package's path or name and a dot. */
const NAME = /(?:(\w[\w.~+/-]*)\.)?([\p{L}_][\p{L}\p{N}_]*)/gu;
const KEYWORDS = ["map", "chan", "func", "struct", "interface"];

/** A package may go by its name alone, as it does in a pattern. */
const pathsOf = (written: string, imports: Imports): string[] =>
  written.includes("/") || written.includes(".") ? [written] : pathsCalled(written, imports);

/** The type that one name stands for. */
export function typeNamed(text: string, imports: Imports, packages: Packages): Type {
  const [, written, name = ""] = [...text.matchAll(NAME)][0] ?? [];
  if (written === undefined) return UNIVERSE.get(name)?.type ?? UNKNOWN;
  const [path = written] = pathsOf(written, imports);
  const object = packages.lookUp(path, name);
  return object?.kind === "type" ? object.type : { kind: "unknown", id: `${path}.${name}` };
}

const normalised = (text: string): string =>
  text
    .replace(/\bbyte\b/g, "uint8")
    .replace(/\brune\b/g, "int32")
    .replace(/\s+/g, "")
    .replaceAll("interface{}", "any");

/** Whether a type is the one written. A generic type that is written with no arguments stands for any. */
export function isWrittenType(type: Type, text: string, imports: Imports, packages: Packages): Answer {
  const actual = normalised(formatType(type));
  const wanted = normalised(
    text.replace(NAME, (name, path?: string) =>
      path ? formatType(typeNamed(name, imports, packages)) : name,
    ),
  );
  if (actual === wanted || (actual.startsWith(`${wanted}[`) && actual.endsWith("]"))) return true;
  return actual.includes("?") ? undefined : false;
}

/** Only the standard library is known when a policy is read. Throws a SnippetMistake. */
function checkStandardType(path: string, name: string, standard: Resolver): Type {
  if (!isStandard(path)) return UNKNOWN;
  if (path !== "unsafe" && !standard.clauseOf(path))
    throw new SnippetMistake(`names ${path}, which is no package of the standard library.`);
  const object = standard.lookUp(path, name);
  if (object?.kind === "type") return object.type;
  throw new SnippetMistake(`names ${name}, but ${path} has no such type.`);
}

/** Throws a SnippetMistake. */
export function checkTypeName(text: string, imports: Imports, standard: Resolver, parse: Parse): void {
  const asGo = text.replace(NAME, (whole, written: string | undefined, name: string) => {
    if (written === undefined) {
      if (KEYWORDS.includes(name) || UNIVERSE.get(name)?.kind === "type") return whole;
      const types = [...UNIVERSE.values()].filter(({ kind }) => kind === "type").map((each) => each.name);
      const hint = didYouMean(name, types) || " Give its package's import path, as in net/http.Client.";
      throw new SnippetMistake(`names ${name}, which is no predeclared type.${hint}`);
    }
    const [path, other] = pathsOf(written, imports);
    if (!path || other) {
      const problem = other ? `may be ${path} or ${other}` : "is no standard package";
      throw new SnippetMistake(
        `names ${written}, which ${problem}. Give its whole import path, or list that in imports.`,
      );
    }
    checkStandardType(path, name, standard);
    return `p.${name}`;
  });
  const isType = (): boolean => {
    try {
      return readingsOf(asGo, parse).some(({ kind }) => kind === "type");
    } catch {
      return false;
    }
  };
  if (!isType()) throw new SnippetMistake("is not a type, like *database/sql.DB or []string.");
}

/** Throws a SnippetMistake. */
export function checkInterfaceName(text: string, imports: Imports, standard: Resolver, parse: Parse): void {
  checkTypeName(text, imports, standard, parse);
  const { kind } = underlying(typeNamed(text, imports, standard));
  if (text.match(NAME)?.[0] !== text || (kind !== "interface" && kind !== "unknown"))
    throw new SnippetMistake("is not the name of an interface, like io.Closer or error.");
}

/** Throws a SnippetMistake. */
export function checkMemberName({ path, owner, name }: MemberName, standard: Resolver): void {
  const type = owner ? checkStandardType(path, owner, standard) : UNKNOWN;
  if (name === "*" || selectMember(type, name)) return;
  const inner = underlying(type);
  const known = [
    ...(type.kind === "named" ? type.methods.all() : []),
    ...(inner.kind === "struct" ? inner.fields.all() : (interfaceMethods(type) ?? [])),
  ].map((member) => member.name);
  throw new SnippetMistake(
    `names ${name}, but ${path}.${owner} has no such method or field.${didYouMean(name, known)}`,
  );
}

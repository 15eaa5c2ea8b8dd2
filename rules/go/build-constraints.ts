/** Build constraints: which files can be part of the same build. */
import { LRUCache } from "lru-cache";

const UNIX = "aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris".split(" ");
export const SYSTEMS = [...UNIX, ..."js nacl plan9 wasip1 windows zos".split(" ")];
export const ARCHITECTURES =
  "386 amd64 amd64p32 arm arm64 loong64 mips mips64 mips64le mipsle ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm".split(
    " ",
  );
/** A build for one of these systems also takes the files of the other. */
const ALSO_BUILDS: Record<string, string> = { android: "linux", illumos: "solaris", ios: "darwin" };
/** Each further tag doubles the builds to try. */
const MAX_FREE_TAGS = 6;

export type Constraint =
  { tag: string } | { not: Constraint } | { all: Constraint[] } | { any: Constraint[] };

export function parseConstraint(text: string): Constraint {
  // Go refuses longer ones, and the limit bounds the recursion.
  const tokens = text.match(/&&|\|\||[!()]|[\w.]+/g)?.slice(0, 1000) ?? [];
  let at = 0;
  function joinedBy(operator: string, part: () => Constraint): Constraint[] {
    const parts = [part()];
    while (tokens[at] === operator && ++at) parts.push(part());
    return parts;
  }
  const expression = (): Constraint => ({ any: joinedBy("||", () => ({ all: joinedBy("&&", operand) })) });
  function operand(): Constraint {
    const token = tokens[at++] ?? "";
    if (token === "!") return { not: operand() };
    if (token !== "(") return { tag: token };
    const inner = expression();
    at++;
    return inner;
  }
  return expression();
}

function holds(constraint: Constraint, tags: ReadonlySet<string>): boolean {
  if ("tag" in constraint) return tags.has(constraint.tag);
  if ("not" in constraint) return !holds(constraint.not, tags);
  if ("all" in constraint) return constraint.all.every((part) => holds(part, tags));
  return constraint.any.some((part) => holds(part, tags));
}

/** A file's whole constraint: its build line, and the system and architecture that end its name. "" if it has none. */
export function fileConstraint(path: string, buildLine: string | undefined): string {
  const [, ...words] = path
    .slice(path.lastIndexOf("/") + 1)
    .split(".")[0]!
    .split("_");
  if (words.at(-1) === "test") words.pop();
  const parts = buildLine ? [`(${buildLine.trim()})`] : [];
  if (ARCHITECTURES.includes(words.at(-1) ?? "")) parts.push(words.pop()!);
  if (SYSTEMS.includes(words.at(-1) ?? "")) parts.push(words.pop()!);
  return parts.join(" && ");
}

function isSatisfiable(text: string): boolean {
  // By convention no build sets `ignore`.
  const named = [...new Set(text.match(/[\w.]+/g))].filter((tag) => tag !== "ignore" && tag !== "unix");
  const architectures = named.filter((tag) => ARCHITECTURES.includes(tag));
  const free = named.filter((tag) => !SYSTEMS.includes(tag) && !architectures.includes(tag));
  if (free.length > MAX_FREE_TAGS) return true;
  const constraint = parseConstraint(text);
  for (const system of SYSTEMS) {
    const implied = [system, ALSO_BUILDS[system] ?? system, ...(UNIX.includes(system) ? ["unix"] : [])];
    for (const architecture of [...architectures, "another"]) {
      for (let chosen = 0; chosen < 2 ** free.length; chosen++) {
        const tags = [...implied, architecture, ...free.filter((_, bit) => chosen & (1 << bit))];
        if (holds(constraint, new Set(tags))) return true;
      }
    }
  }
  return false;
}

const satisfiable = new LRUCache<string, boolean>({ max: 10_000, memoMethod: isSatisfiable });

/** Whether some build has two different files, given their whole constraints. */
export function canBuildTogether(a: string, b: string): boolean {
  return (a === "" && b === "") || satisfiable.memo(a && b ? `${a} && ${b}` : a || b);
}

import { packageLabel } from "../../lib/format";
import { unknownName } from "../../lib/suggest";
import type { StoredRule } from "../../prisma/store/history/formats";
import { type Selection, under } from "../model/aggregator";
import { packageOf, perLedger } from "../model/history";
import { packagePath, repositoryPath, repositoryRulePath } from "../model/links";
import { oneOf, oneValue, type Query } from "../model/parameters";
import type { OpenRepository } from "./open";

/** A part of a repository: one rule, one package, both or neither. */
export interface Scope {
  rule: string | null;
  /** A folder; "" for the root. */
  package: string | null;
  /** Whether the folders below `package` count too. */
  subpackages: boolean;
}

export const WHOLE: Scope = { rule: null, package: null, subpackages: true };

/** How a parameter names the root package, since an empty value means none. */
export const ROOT = ".";

/** Every folder that ever held a checked file, with the folders above it. */
const knownFolders = perLedger((ledger) => {
  const folders = new Set([""]);
  for (const file of ledger.files.values()) {
    for (let folder = file.package; !folders.has(folder); folder = packageOf(folder)) folders.add(folder);
  }
  return folders;
});

export function knownRule({ ledger, status: { name } }: OpenRepository, id: string): StoredRule {
  const { rules } = ledger.policy;
  const rule = rules.find((candidate) => candidate.id === id);
  if (rule) return rule;
  throw unknownName(
    rules.length > 0 ? `The policy of ${name} has no rule "${id}".` : `No rule has measured ${name} yet.`,
    id,
    rules.map((other) => other.id),
    (nearest) => repositoryRulePath(name, nearest),
    { label: `Back to ${name}`, href: repositoryPath(name) },
  );
}

export function knownPackage({ ledger, status: { name } }: OpenRepository, path: string): string {
  const folder = path.replace(/^\.?\/|^\.$|\/$/g, "");
  const folders = knownFolders(ledger);
  if (folders.has(folder)) return folder;
  throw unknownName(
    `${name} has never had Go files in a folder "${folder}", or they are out of scope.`,
    folder,
    [...folders].filter((other) => other !== ""),
    (nearest) => packagePath(name, nearest),
    { label: `All packages of ${name}`, href: packagePath(name, "") },
  );
}

/** Narrows `base` by the parameters `rule`, `package` and `subpackages`. */
export function readScope(repository: OpenRepository, query: Query, base: Scope = WHOLE): Scope {
  const rule = oneValue(query, "rule");
  const path = oneValue(query, "package");
  const below = oneOf(query, "subpackages", ["yes", "no"]);
  const folder = path === undefined ? undefined : knownPackage(repository, path);
  // The root with all below it would be no filter at all, so that is not its default.
  const usuallyBelow = folder === undefined ? base.subpackages : folder !== "";
  return {
    rule: rule === undefined ? base.rule : knownRule(repository, rule).id,
    package: folder ?? base.package,
    subpackages: below === undefined ? usuallyBelow : below === "yes",
  };
}

/** The parameters that `readScope` reads back as `scope`. */
export function scopeQuery({ rule, package: folder, subpackages }: Scope): Query {
  const isAll = folder === null || (folder === "" && subpackages);
  return {
    rule: rule ?? undefined,
    package: isAll ? undefined : folder || ROOT,
    subpackages: isAll || subpackages || folder === "" ? undefined : "no",
  };
}

export function selectionOf({ rule, package: folder, subpackages }: Scope): Selection {
  if (folder === null || (folder === "" && subpackages)) return { rule: rule ?? undefined };
  return { rule: rule ?? undefined, files: subpackages ? under(folder) : (file) => file.package === folder };
}

export function scopeLabel(scope: Scope): string {
  const folder = selectionOf(scope).files ? packageLabel(scope.package ?? "") : null;
  return [scope.rule, folder].filter((part) => part !== null).join(" in ") || "Whole repository";
}

// Which repository runs which linter, by its own golangci-lint config, and what it excludes and suppresses.

import { sumOf } from "@/lib/lists";
import type { CheckCoverage } from "@/lib/golangci-status";
import { compareText } from "@/lib/text";
import type { StoredLinters } from "@/prisma/store/configs/formats";
import type { Database } from "@/prisma/store/database";
import { readRepositoryLinters } from "@/prisma/store/reports/linters";
import { type LinterDoc, listLinterDocs } from "@/prisma/store/reports/rule-docs";
import { NOT_LINTERS } from "@/reports/exceptions/list";
import { readTips } from "@/reports/exceptions/tips";
import { linkTo } from "@/reports/model/links";
import { NO_PERIOD, withQuery } from "@/reports/model/parameters";
import { type Query, viewed } from "@/reports/model/query";
import { hasCode, loadSubject } from "@/reports/model/subject";
import { checkLinter } from "./check-linter";

export interface RepositoryLinters extends StoredLinters {
  name: string;
  suppressions: number;
  /** How many of those name each linter. */
  suppressionsByLinter: Map<string, number>;
}

export interface LinterUsage extends CheckCoverage {
  /** The company's config runs it. */
  isRequired: boolean;
  /** The names of those that run it. */
  repositories: string[];
  /** Those that apply to it, in the configs that run it. */
  exclusions: number;
  suppressions: number;
}

export interface LinterReport {
  query: Query;
  /** Those that a config runs or a suppression names, the most widely run first. Or the one that the query names. */
  linters: LinterUsage[];
  repositories: RepositoryLinters[];
  /** Those whose config is not known until their next sync. */
  unread: string[];
  /** The names of all the linters that are in use or known. */
  names: string[];
  /** The ids of the rules that are on in any of the repositories. */
  rulesOn: Set<string>;
}

export function lintersLink(query: Query): string {
  const asked = viewed({ ...query, filter: { linter: query.filter.linter } }, {});
  return withQuery(linkTo("/linters", asked), NO_PERIOD);
}

export function exclusionsOf({ linters, exclusions }: StoredLinters, linter: string): string[] {
  if (!linters.includes(linter)) return [];
  return exclusions
    .filter((exclusion) => exclusion.linters.length === 0 || exclusion.linters.includes(linter))
    .map(({ text }) => text);
}

/** The rules that measure a linter's default checks. */
export async function findRulesOfLinter(db: Database, linter: string): Promise<string[]> {
  const doc = (await listLinterDocs(db)).find(({ name }) => name === linter);
  return JSON.parse(doc?.rules ?? "[]") as string[];
}

function describeLinter(
  name: string,
  doc: LinterDoc | undefined,
  repositories: readonly RepositoryLinters[],
): LinterUsage {
  const running = repositories.filter(({ linters }) => linters.includes(name));
  return {
    name,
    status: (doc?.status ?? "not measured") as CheckCoverage["status"],
    reason: doc ? doc.reason : "This release knows no linter of that name. It may be retired, or a plugin.",
    rules: JSON.parse(doc?.rules ?? "[]") as string[],
    isRequired: repositories.some(({ company }) => company?.linters.includes(name)),
    repositories: running.map((repository) => repository.name),
    exclusions: sumOf(running, (repository) => exclusionsOf(repository, name).length),
    suppressions: sumOf(repositories, ({ suppressionsByLinter }) => suppressionsByLinter.get(name) ?? 0),
  };
}

export async function reportLinters(db: Database, asked: Query): Promise<LinterReport> {
  const { subject, parts } = await loadSubject(db, asked);
  const configs = await readRepositoryLinters(
    db,
    parts.map(({ repository }) => repository.id),
  );
  const repositories = (await readTips(db, parts)).flatMap(({ part, rows }): RepositoryLinters[] => {
    const config = configs.get(part.repository.id);
    // One with neither Go nor a config falls short of nothing.
    if (!config || (config.file === null && !hasCode(part))) return [];
    const suppressionsByLinter = new Map<string, number>();
    for (const { linters = [] } of rows ?? [])
      for (const name of linters) suppressionsByLinter.set(name, (suppressionsByLinter.get(name) ?? 0) + 1);
    return [{ ...config, name: part.repository.name, suppressions: rows?.length ?? 0, suppressionsByLinter }];
  });
  const used = new Set<string>();
  for (const { linters, company, suppressionsByLinter } of repositories)
    for (const name of [...linters, ...(company?.linters ?? []), ...suppressionsByLinter.keys()])
      used.add(name);
  for (const name of NOT_LINTERS) used.delete(name);
  const docs = new Map((await listLinterDocs(db)).map((doc) => [doc.name, doc]));
  const names = [...new Set([...used, ...docs.keys()])].sort(compareText);
  checkLinter(asked, names, lintersLink, "There is no linter");
  const { linter } = asked.filter;
  return {
    query: { ...asked, subject },
    linters: (linter === undefined ? [...used] : [linter])
      .map((name) => describeLinter(name, docs.get(name), repositories))
      .sort(
        (a, b) =>
          b.repositories.length - a.repositories.length ||
          b.suppressions - a.suppressions ||
          compareText(a.name, b.name),
      ),
    repositories,
    unread: parts.flatMap(({ repository }) => (configs.has(repository.id) ? [] : repository.name)),
    names,
    rulesOn: new Set([...new Set(parts.map(({ rollup }) => rollup.rules))].flat().map(({ id }) => id)),
  };
}

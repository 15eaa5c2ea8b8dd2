import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import {
  type LinterReport,
  type LinterUsage,
  lintersLink,
  type RepositoryLinters,
} from "@/reports/linters/usage";
import { pageOf } from "@/reports/model/parameters";
import { narrow } from "@/reports/model/query";
import { exceptionsLink } from "@/reports/render/exceptions";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { Count } from "@/app/components/words";
import { Narrowed, Suppressions } from "./links";

const PER_PAGE = 20;
const MOST_LINTERS = 20;

/** Repositories against the linters that matter most: the required, the suppressed and the widely run. */
export function LinterGrid({ query, linters, repositories }: LinterReport): ReactNode {
  const page = pageOf(repositories, query.view, PER_PAGE);
  const shown = linters
    .toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired))
    .slice(0, MOST_LINTERS);
  const cell = (repository: RepositoryLinters, { name, isRequired }: LinterUsage): ReactNode => {
    const runs = repository.linters.includes(name);
    const count = repository.suppressionsByLinter.get(name) ?? 0;
    const tint = runs ? "bg-accent/12" : isRequired ? "bg-bad/10" : "";
    const mark = runs ? "✓" : isRequired ? "✕" : "";
    const href = exceptionsLink(narrow(query, { repo: repository.name, linter: name }));
    return (
      <td key={name} className={`h-7 min-w-9 rounded px-1 text-center whitespace-nowrap ${tint}`}>
        {mark}
        {count > 0 && <Link href={href} className="link text-xs">{` ${formatCount(count)}`}</Link>}
      </td>
    );
  };
  const legend = `✓ runs it${shown.some(({ isRequired }) => isRequired) ? ", ✕ should" : ""}. A number counts suppressions.`;
  const more = linters.length > shown.length ? " A repository’s name opens all of its linters." : "";
  return (
    <Card id="repositories" title="By repository" hint={legend + more} flush>
      <div role="group" aria-label="By repository" tabIndex={0} className="overflow-x-auto px-4 pb-4 sm:px-5">
        <table
          aria-label="By repository"
          className="w-full border-separate border-spacing-0.5 text-[13px] tabular-nums"
        >
          <thead className="align-bottom text-xs text-muted">
            <tr>
              <th scope="col" className="text-left font-medium">
                Repository
              </th>
              {["Linters", "Exclusions", "Suppressions", ...shown.map(({ name }) => name)].map(
                (name, index) => (
                  <th key={index} scope="col" className="font-medium">
                    <span className="rotate-180 [writing-mode:vertical-rl]">{name}</span>
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {page.items.map((repository) => {
              const { name, file, error } = repository;
              const own = lintersLink(narrow(query, { repo: name }));
              const trouble = file === null ? "no config" : error !== null && "broken config";
              return (
                <tr key={name}>
                  <th scope="row" className="min-w-36 pr-3 text-left font-normal wrap-anywhere">
                    <Narrowed query={query} of={{ repo: name }}>
                      {name}
                    </Narrowed>{" "}
                    {trouble && <span className="badge">{trouble}</span>}
                  </th>
                  <td className="px-2 text-center">
                    <Count value={repository.linters.length} href={own} />
                  </td>
                  <td className="px-2 text-center">
                    <Count value={repository.exclusions.length} href={`${own}#exclusions`} />
                  </td>
                  <td className="px-2 text-center">
                    <Suppressions query={query} of={{ repo: name }} count={repository.suppressions} />
                  </td>
                  {shown.map((linter) => cell(repository, linter))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <Pagination paging={page} path={lintersLink(query)} anchor="repositories" />
    </Card>
  );
}

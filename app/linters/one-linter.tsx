import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import {
  exclusionsOf,
  type LinterReport,
  lintersLink,
  type RepositoryLinters,
} from "@/reports/linters/usage";
import { findingsLink, linkTo } from "@/reports/model/links";
import { pageOf } from "@/reports/model/parameters";
import { viewed } from "@/reports/model/query";
import { exceptionsLink } from "@/reports/render/exceptions";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { Stat, Stats } from "@/app/components/stat";
import { Table } from "@/app/components/table";
import { ConfigText } from "./config-text";
import { Narrowed, previewLink, Suppressions } from "./links";

const PER_PAGE = 50;

export function OneLinter({ query, linters, repositories, rulesOn }: LinterReport): ReactNode {
  const linter = linters[0]!;
  const { name, status, reason, rules, isRequired } = linter;
  const runs = (repository: RepositoryLinters): boolean => repository.linters.includes(name);
  // Where it is required, those that lack it are what the reader is after.
  const rank = (repository: RepositoryLinters): number => Number(runs(repository) === isRequired);
  const page = pageOf(
    repositories.toSorted((a, b) => rank(a) - rank(b)),
    query.view,
    PER_PAGE,
  );
  const preview = previewLink(linter, query);
  const actions = (
    <>
      {rules.length > 0 && (
        <Link href={linkTo("/rules", viewed(query, {}))} className="button">
          Its rules
        </Link>
      )}
      {rules.some((id) => rulesOn.has(id)) && (
        <Link href={findingsLink(query)} className="button">
          Its findings
        </Link>
      )}
      {preview && (
        <Link href={preview} className="button-primary">
          Preview turning it on everywhere
        </Link>
      )}
    </>
  );
  return (
    <>
      <Stats>
        <Stat
          label="Runs in"
          value={formatCount(linter.repositories.length)}
          detail={`of ${plural(repositories.length, "repository", "repositories")}${isRequired ? "; it is required" : ""}`}
        />
        <Stat label="Exclusions" value={formatCount(linter.exclusions)} />
        <Stat
          label="Suppressions"
          value={formatCount(linter.suppressions)}
          href={linter.suppressions > 0 ? exceptionsLink(query) : undefined}
        />
      </Stats>
      <Card title="By repository" hint={`It is ${status} here. ${reason ?? ""}`} action={actions} flush>
        <Table
          label="By repository"
          rows={page.items}
          rowKey={(repository) => repository.name}
          columns={[
            {
              header: "Repository",
              cell: (repository) => (
                <Narrowed query={query} of={{ repo: repository.name, linter: undefined }}>
                  {repository.name}
                </Narrowed>
              ),
            },
            {
              header: "Runs it",
              cell: (repository) =>
                runs(repository) ? "Yes" : <span className={isRequired ? "text-bad" : "text-muted"}>No</span>,
            },
            {
              header: "Excludes",
              optional: true,
              cell: (repository) =>
                exclusionsOf(repository, name).map((text) => (
                  <p key={text}>
                    <ConfigText text={text} />
                  </p>
                )),
            },
            {
              header: "Suppressions",
              numeric: true,
              cell: (repository) => (
                <Suppressions
                  query={query}
                  of={{ repo: repository.name }}
                  count={repository.suppressionsByLinter.get(name) ?? 0}
                />
              ),
            },
          ]}
        />
        <Pagination paging={page} path={lintersLink(query)} />
      </Card>
    </>
  );
}

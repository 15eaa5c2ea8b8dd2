import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { sumOf } from "@/lib/lists";
import { type LinterReport, type LinterUsage, lintersLink } from "@/reports/linters/usage";
import { narrow } from "@/reports/model/query";
import { exceptionsLink } from "@/reports/render/exceptions";
import { shortList } from "@/reports/render/lines";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { Stat, Stats } from "@/app/components/stat";
import { type Column, Table } from "@/app/components/table";
import { Count } from "@/app/components/words";
import { ConfigText } from "./config-text";
import { LinterGrid } from "./grid";
import { Narrowed, previewLink, Suppressions } from "./links";

/** Of each repository, where there are several. */
const MOST_SHORTFALLS = 2;

function Shortfalls({ query, repositories }: LinterReport): ReactNode {
  const rows = repositories
    .map(({ name, company }) => ({ name, shortfalls: company?.shortfalls ?? [] }))
    .filter(({ shortfalls }) => shortfalls.length > 0)
    .sort((a, b) => sumOf(b.shortfalls, weightOf) - sumOf(a.shortfalls, weightOf));
  if (rows.length === 0) return null;
  const most = query.subject.repo === undefined ? MOST_SHORTFALLS : Infinity;
  const describe = ({ name, shortfalls }: (typeof rows)[number]): ReactNode => (
    <>
      {shortfalls.slice(0, most).map(({ text }) => (
        <p key={text}>
          <ConfigText text={text} />
        </p>
      ))}
      {shortfalls.length > most && (
        <Link href={lintersLink(narrow(query, { repo: name }))} className="text-link">
          {`and ${formatCount(shortfalls.length - most)} more`}
        </Link>
      )}
    </>
  );
  return (
    <Card id="shortfalls" title="Short of the company’s config" flush>
      <Table
        label="Repositories that fall short"
        rows={rows}
        rowKey={({ name }) => name}
        scrolls
        columns={[
          {
            header: "Repository",
            cell: ({ name }) => (
              <Narrowed query={query} of={{ repo: name }}>
                {name}
              </Narrowed>
            ),
          },
          { header: "Its own config", cell: describe },
        ]}
      />
    </Card>
  );
}

const weightOf = ({ linters }: { linters: string[] }): number => Math.max(1, linters.length);

function ByLinter({ query, linters, repositories }: LinterReport): ReactNode {
  const linkOf = (linter: string): string => lintersLink(narrow(query, { linter }));
  const columns: Column<LinterUsage>[] = [
    {
      header: "Linter",
      cell: ({ name, isRequired }) => (
        <>
          <Narrowed query={query} of={{ linter: name }}>
            {name}
          </Narrowed>{" "}
          {isRequired && <span className="badge">required</span>}
        </>
      ),
    },
    {
      header: "Runs in",
      numeric: true,
      cell: (linter) => (
        <>
          <Count value={linter.repositories.length} href={linkOf(linter.name)} />
          <span className="text-muted">{` of ${formatCount(repositories.length)}`}</span>
        </>
      ),
    },
    {
      header: "Exclusions",
      numeric: true,
      optional: true,
      cell: ({ name, exclusions }) => <Count value={exclusions} href={linkOf(name)} />,
    },
    {
      header: "Suppressions",
      numeric: true,
      cell: ({ name, suppressions }) => (
        <Suppressions query={query} of={{ linter: name }} count={suppressions} />
      ),
    },
    {
      header: "Coverage",
      optional: true,
      cell: (linter) => {
        const href = previewLink(linter, query);
        return (
          <span className="text-muted">
            {linter.status}
            {href && " · "}
            {href && (
              <Link href={href} className="text-link">
                Preview everywhere
              </Link>
            )}
          </span>
        );
      },
    },
  ];
  return (
    <Card title="By linter" flush>
      <Table
        label="By linter"
        columns={columns}
        rows={linters}
        rowKey={({ name }) => name}
        empty="No repository has a golangci-lint config or a suppression. Choose a linter above to try it."
        scrolls
      />
    </Card>
  );
}

function Exclusions({ repositories: [repository] }: LinterReport): ReactNode {
  if (!repository?.exclusions.length) return null;
  return (
    <Card id="exclusions" title="Exclusions" hint={repository.file} flush>
      <Table
        label="Exclusions"
        rows={repository.exclusions}
        rowKey={({ text }) => text}
        scrolls
        columns={[
          { header: "Excludes", cell: ({ text }) => <ConfigText text={text} /> },
          { header: "From", cell: ({ linters }) => linters.join(", ") || "all linters" },
        ]}
      />
    </Card>
  );
}

export function AllLinters(report: LinterReport): ReactNode {
  const { query, linters, repositories } = report;
  const running = linters.filter((linter) => linter.repositories.length > 0);
  const ofAll = `of ${plural(repositories.length, "repository", "repositories")}`;
  const hasCompany = repositories.some(({ company }) => company);
  const short = repositories.filter(({ company }) => company?.shortfalls.length).length;
  const waiting = hasCompany ? repositories.filter(({ company }) => !company).map(({ name }) => name) : [];
  const only = query.subject.repo === undefined ? undefined : repositories[0];
  return (
    <>
      {only?.error && (
        <Notice tone="warning" title="Its config cannot be read, so this is the last valid version.">
          <p className="whitespace-pre-line">{only.error}</p>
        </Notice>
      )}
      {waiting.length > 0 && (
        <Notice title={`Not yet compared with the company’s config: ${shortList(waiting)}.`}>
          The next complete sync does that.
        </Notice>
      )}
      <Stats>
        <Stat
          label="Linters run"
          value={formatCount(running.length)}
          detail={`${formatCount(running.filter(({ rules }) => rules.length > 0).length)} measured here, fully or partly`}
        />
        <Stat
          label="Have a config"
          value={formatCount(repositories.filter(({ file }) => file !== null).length)}
          detail={ofAll}
        />
        {hasCompany && <Stat label="Fall short" value={formatCount(short)} detail={ofAll} />}
        <Stat
          label="Suppressions"
          value={formatCount(sumOf(repositories, ({ suppressions }) => suppressions))}
          href={exceptionsLink(query)}
        />
      </Stats>
      <Shortfalls {...report} />
      <ByLinter {...report} />
      {only ? <Exclusions {...report} /> : <LinterGrid {...report} />}
      {!hasCompany && query.viewer.isAdmin && (
        <p className="text-muted">
          {"To see where each repository falls short of the company’s config, paste that into the "}
          <Link href="/policy" className="text-link underline">
            policy
          </Link>
          . It shows here after each repository’s next sync.
        </p>
      )}
    </>
  );
}

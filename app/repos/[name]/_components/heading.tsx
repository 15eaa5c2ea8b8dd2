import type { ComponentProps, ReactNode } from "react";
import { formatDate } from "@/lib/format";
import type { StoredRule } from "@/prisma/store/history/formats";
import { chartsLink } from "@/reports/model/links";
import { narrow } from "@/reports/model/query";
import { foldersAbove } from "@/reports/repository/breakdown";
import { acrossRepositories, type OpenRepository } from "@/reports/repository/open";
import { foldersIn } from "@/reports/repository/report";
import { Link } from "@/app/components/link";
import { Segments, type Tab } from "@/app/components/tabs";
import { Prose } from "@/app/rules/prose";
import type { Frame } from "./frame";

const lastPart = (folder: string): string => folder.slice(folder.lastIndexOf("/") + 1);

function About({
  rule: { summary, pack, local, severity, due },
  href,
}: {
  rule: StoredRule;
  /** Its page for all repositories. */
  href: string;
}): ReactNode {
  const facts = [severity, local ? "this repository’s own rule" : pack, due && `due ${formatDate(due)}`];
  return (
    <>
      <Prose text={summary} />{" "}
      {!local && (
        <Link href={`${href}#doc`} className="text-link">
          About this rule
        </Link>
      )}
      <span className="badge ml-2">{facts.filter(Boolean).join(" · ")}</span>
    </>
  );
}

/** The heading of a package's or a rule's page; none for the repository's own. */
export function headingOf(repository: OpenRepository): ComponentProps<typeof Frame>["heading"] {
  const { query, history } = repository;
  const { package: folder, isFolderOnly, rule: id } = query.filter;
  const rule = history.rules.find((each) => each.id === id);
  const subtitle = rule && <About rule={rule} href={chartsLink(acrossRepositories(repository))} />;
  if (folder === undefined) return rule && { title: rule.id, subtitle };
  const crumbs = foldersAbove(folder).map((above) => ({
    label: lastPart(above) || "Packages",
    href: chartsLink(narrow(query, { package: above, isFolderOnly: false })),
  }));
  return { title: folder || (isFolderOnly ? "The root package" : "All packages"), subtitle, crumbs };
}

export function Folders({ repository }: { repository: OpenRepository }): ReactNode {
  const { query } = repository;
  const folders = query.filter.package === undefined ? [] : foldersIn(repository, query.filter.package);
  if (folders.length === 0) return null;
  const depth = (label: string, isFolderOnly: boolean): Tab => ({
    label,
    href: chartsLink(narrow(query, { isFolderOnly })),
    isCurrent: Boolean(query.filter.isFolderOnly) === isFolderOnly,
  });
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2 print:hidden">
      <Segments label="Depth" tabs={[depth("With subpackages", false), depth("This folder only", true)]} />
      <nav aria-label="Folders" className="flex flex-1 basis-80 flex-wrap gap-1.5">
        {folders.map((folder) => (
          <Link
            key={folder}
            href={chartsLink(narrow(query, { package: folder, isFolderOnly: false }))}
            className="chip bg-line/60"
          >
            {lastPart(folder)}/
          </Link>
        ))}
      </nav>
    </div>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { foldersAbove } from "../../../../../reports/repository/breakdown";
import { findingList } from "../../../../../reports/findings";
import { packagePath } from "../../../../../reports/model/links";
import { packageReport, type PackageReport } from "../../../../../reports/repository/report";
import { Columns } from "../../../../components/card";
import { guarded } from "../../../../components/guarded";
import { Link } from "../../../../components/link";
import { Segments } from "../../../../components/tabs";
import { FindingsCard } from "../../_components/findings-card";
import { Frame } from "../../_components/frame";
import { HeadlineStats } from "../../_components/headline-stats";
import { Movers } from "../../_components/movers";
import { decodeSegment, openPage, titleOf, type PageProps } from "../../_components/open-page";
import { inRange, refined, type Place } from "../../_components/place";
import { PackageStandings, RuleStandings } from "../../_components/standings";
import { TrendCard } from "../../_components/trend-card";

type Props = PageProps<{ path?: string[] }>;

const pathOf = async ({ params }: Props): Promise<string> =>
  ((await params).path ?? []).map(decodeSegment).join("/");
const lastPart = (folder: string): string => folder.slice(folder.lastIndexOf("/") + 1);

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, (await pathOf(props)) || "Packages");

function Folders({ report: { folders, scope }, place }: { report: PackageReport; place: Place }): ReactNode {
  if (folders.length === 0) return null;
  const depth = (label: string, isAll: boolean): { label: string; href: string; isCurrent: boolean } => ({
    label,
    href: refined(place, { package: undefined, subpackages: isAll ? undefined : "no" }),
    isCurrent: scope.subpackages === isAll,
  });
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
      <Segments label="Depth" tabs={[depth("With subpackages", true), depth("This folder only", false)]} />
      <nav aria-label="Folders" className="flex flex-1 basis-80 flex-wrap gap-1.5">
        {folders.map((folder) => (
          <Link
            key={folder}
            href={inRange(place, packagePath(place.name, folder))}
            className="chip bg-line/60"
          >
            {lastPart(folder)}/
          </Link>
        ))}
      </nav>
    </div>
  );
}

export default function PackagePage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const report = packageReport(repository, await pathOf(props), query);
    const findings = await findingList(repository, query, report.scope);
    const folder = report.scope.package ?? "";
    const place = { name, path: packagePath(name, folder), query };
    const crumbs = foldersAbove(folder).map((above) => ({
      label: lastPart(above) || "Packages",
      href: inRange(place, packagePath(name, above)),
    }));
    const title = folder || (report.scope.subpackages ? "All packages" : "The root package");
    return (
      <Frame
        repository={report.repository}
        place={place}
        section="Packages"
        heading={{ title, crumbs }}
        range={report.range}
      >
        <Folders report={report} place={place} />
        <HeadlineStats report={report} place={place} />
        <TrendCard report={report} place={place} />
        {report.packages.length > 1 ? (
          <Columns>
            <RuleStandings report={report} place={place} />
            <PackageStandings report={report} place={place} />
          </Columns>
        ) : (
          <RuleStandings report={report} place={place} />
        )}
        <Movers report={report} place={place} />
        <FindingsCard findings={findings} scope={report.focus} place={place} />
      </Frame>
    );
  });
}

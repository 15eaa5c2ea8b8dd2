import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { StoredRule } from "../../../../../prisma/store/history/formats";
import { findingList } from "../../../../../reports/findings";
import { formatDate } from "../../../../../lib/format";
import { repositoryRulePath } from "../../../../../reports/model/links";
import { repositoryRuleReport } from "../../../../../reports/repository/report";
import { guarded } from "../../../../components/guarded";
import { Link } from "../../../../components/link";
import { Prose } from "../../../../rules/prose";
import { FindingsCard } from "../../_components/findings-card";
import { Frame } from "../../_components/frame";
import { HeadlineStats } from "../../_components/headline-stats";
import { Movers } from "../../_components/movers";
import { decodeSegment, openPage, titleOf, type PageProps } from "../../_components/open-page";
import { PackageStandings } from "../../_components/standings";
import { TrendCard } from "../../_components/trend-card";

type Props = PageProps<{ rule: string }>;

const ruleOf = async ({ params }: Props): Promise<string> => decodeSegment((await params).rule);

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, await ruleOf(props));

function About({
  rule: { id, summary, pack, local, weight, countOnly, due },
}: {
  rule: StoredRule;
}): ReactNode {
  const facts = [
    local ? "this repository’s own rule" : pack,
    countOnly ? "outside the score" : weight !== 1 && `weight ${weight}`,
    due && `due ${formatDate(due)}`,
  ];
  return (
    <>
      <Prose text={summary} />{" "}
      {!local && (
        <Link href={`/rules/${encodeURIComponent(id)}`} className="text-link">
          About this rule
        </Link>
      )}
      <span className="badge ml-2">{facts.filter(Boolean).join(" · ")}</span>
    </>
  );
}

export default function RulePage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const id = await ruleOf(props);
    const report = repositoryRuleReport(repository, id, query);
    const findings = await findingList(repository, query, report.scope);
    const place = { name, path: repositoryRulePath(name, id), query };
    const heading = { title: id, subtitle: <About rule={report.rule} /> };
    return (
      <Frame repository={report.repository} place={place} heading={heading} range={report.range}>
        <HeadlineStats report={report} place={place} />
        <TrendCard report={report} place={place} />
        <PackageStandings report={report} place={place} />
        <Movers report={report} place={place} />
        <FindingsCard findings={findings} scope={report.focus} isOfRule place={place} />
      </Frame>
    );
  });
}

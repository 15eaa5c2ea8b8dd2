import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { chartsLink, linkTo } from "@/reports/model/links";
import { pageOf } from "@/reports/model/parameters";
import { ruleReport } from "@/reports/rules/rule";
import { ActiveFilters } from "@/app/components/active-filters";
import { Card } from "@/app/components/card";
import { TrendCard } from "@/app/components/charts/trend-card";
import { guarded } from "@/app/components/guarded";
import { LiveRefresh } from "@/app/components/live-refresh";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { rescoringNotice } from "@/app/components/rescoring-notice";
import { RangePicker, rangeTextAcross } from "@/app/components/range-picker";
import { Outcome } from "@/app/components/outcome";
import { decodeSegments, type PageProps, pageQuery } from "@/app/page-query";
import { Prose } from "@/app/rules/prose";
import { RuleBadges, RuleTable } from "@/app/rules/rule-table";
import { RuleDocCard } from "./rule-doc";
import { RuleRepositories } from "./rule-usage";

const PER_PAGE = 15;

type Props = PageProps<{ rule: string }>;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await params).rule };
}

export default function RulePage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const asked = await pageQuery(props, { rule: decodeSegments((await props.params).rule) });
    const report = await ruleReport(await getDatabase(), asked, "1y");
    const { query, rule, doc, range, namesakes } = report;
    const page = pageOf(report.repositories, query.view, PER_PAGE);
    const isOn = rule.repositories > 0;
    const subtitle = (
      <>
        <Prose text={rule.summary} />
        <div className="mt-2 flex flex-wrap gap-2">
          <RuleBadges rule={rule} />
        </div>
      </>
    );
    return (
      <>
        <PageHeader
          title={rule.id}
          crumbs={[{ label: "Rules", href: linkTo("/rules", { ...asked, filter: {}, view: {} }) }]}
          subtitle={subtitle}
        >
          {isOn && <RangePicker query={query} range={range} presets={report.presets} linkOf={chartsLink} />}
        </PageHeader>
        <ActiveFilters query={query} names={["team", "repo"]} linkOf={chartsLink} />
        {await rescoringNotice(query)}
        {isOn && <Outcome figures={report.headline} query={query} />}
        {isOn && (
          <TrendCard
            query={query}
            linkOf={chartsLink}
            chart={report.chart}
            figures={report.headline}
            dates={rangeTextAcross(query, range)}
          />
        )}
        {!report.isScored && <Notice title="No code here has been scored yet" />}
        {doc && report.isScored && !isOn && (
          <Notice title="No scored repository has this rule on">
            <p>
              <Prose
                text={`To measure it, put \`${rule.id}: on\` under \`rules\` in the organisation's policy or in a repository's \`.idiometer.yaml\`.`}
              />
            </p>
          </Notice>
        )}
        {isOn && <RuleRepositories report={report} query={query} page={page} />}
        <LiveRefresh isBusy={false} />
        {doc && <RuleDocCard doc={doc} peers={rule.peers} />}
        {namesakes.length > 0 && (
          <Card
            flush
            title="Repositories' own rules of this name"
            hint="Each defines it for itself, so their counts are not added up."
          >
            <RuleTable query={query} rules={namesakes} />
          </Card>
        )}
      </>
    );
  });
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "../../../prisma/store/database";
import { oneOf, pageOf, type Query } from "../../../reports/model/parameters";
import { rulePath, ruleReport } from "../../../reports/rules/rule";
import { Card } from "../../components/card";
import { guarded } from "../../components/guarded";
import { Notice } from "../../components/notice";
import { PageHeader } from "../../components/page-header";
import { RangePicker } from "../../components/range-picker";
import { Prose } from "../prose";
import { RuleBadges, RuleTable } from "../rule-table";
import { RuleDocCard } from "./rule-doc";
import { RuleHeadline, RuleRepositories, RuleTrend } from "./rule-usage";

const PER_PAGE = 15;

interface Props {
  params: Promise<{ rule: string }>;
  searchParams: Promise<Query>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await params).rule };
}

export default function RulePage({ params, searchParams }: Props): Promise<ReactNode> {
  return guarded(async () => {
    const query = await searchParams;
    const report = await ruleReport(await getDatabase(), decodeURIComponent((await params).rule), query);
    const { rule, doc, range, namesakes } = report;
    // Parameters are read here, since `guarded` cannot catch what a child throws.
    const metric = oneOf(query, "metric", ["score", "violations"]) ?? "score";
    const page = pageOf(report.repositories, query, PER_PAGE);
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
        <PageHeader title={rule.id} crumbs={[{ label: "Rules", href: "/rules" }]} subtitle={subtitle}>
          {isOn && <RangePicker path={rulePath(rule.id)} query={query} preset={range.preset} dates={range} />}
        </PageHeader>
        {isOn && <RuleHeadline report={report} />}
        {isOn && <RuleTrend report={report} query={query} metric={metric} />}
        {doc && !isOn && (
          <Notice title="No scored repository has this rule on">
            <p>
              <Prose
                text={`To measure it, put \`${rule.id}: on\` under \`rules\` in the organisation's policy or in a repository's \`.idiometer.yaml\`.`}
              />
            </p>
          </Notice>
        )}
        {isOn && <RuleRepositories report={report} query={query} page={page} />}
        {doc && <RuleDocCard doc={doc} />}
        {namesakes.length > 0 && (
          <Card
            flush
            title="Repositories' own rules of this name"
            hint="Each defines it for itself, so their counts are not added up."
          >
            <RuleTable rules={namesakes} />
          </Card>
        )}
      </>
    );
  });
}

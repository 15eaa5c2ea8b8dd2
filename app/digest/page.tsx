import type { Metadata } from "next";
import type { ReactNode } from "react";
import { parseGroups } from "@/lib/audience";
import { getDatabase } from "@/prisma/store/database";
import { normalAddress } from "@/reports/digest/address";
import { type DigestPreview, previewDigest } from "@/reports/digest/compose";
import { describeLeftOut } from "@/reports/digest/recipients";
import { configuredZone } from "@/reports/model/calendar";
import { linkTo } from "@/reports/model/links";
import { oneOf, type Params, withQuery } from "@/reports/model/parameters";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { isQuiet } from "@/reports/teams/verdict";
import { PeriodPicker } from "@/app/_report/period-picker";
import { Card } from "@/app/components/card";
import { SearchField } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Link } from "@/app/components/link";
import { LiveRefresh } from "@/app/components/live-refresh";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { Segments } from "@/app/components/tabs";
import { type PageProps, pageQuery } from "@/app/page-query";
import { MessageFrame } from "./message-frame";
import { scopeChoices } from "./scope-choices";
import { ScopePicker } from "./scope-select";

export const metadata: Metadata = { title: "Weekly digest" };

const linkWith =
  ({ format, as, groups }: Params) =>
  (query: Query): string =>
    withQuery(linkTo("/digest", query), { format, as, groups });

function messageCard(digest: NonNullable<DigestPreview["digest"]>, params: Params): ReactNode {
  const { subject, html, text, report } = digest;
  const { query, lastActiveWeek: week } = report;
  const isText = oneOf(params, "format", ["html", "text"]) === "text";
  const formats = [
    { label: "HTML", href: withQuery("/digest", params, { format: undefined }), isCurrent: !isText },
    { label: "Plain text", href: withQuery("/digest", params, { format: "text" }), isCurrent: isText },
  ];
  const hint = isQuiet(report) && week && (
    <Link href={linkWith(params)({ ...query, period: parsePeriod({ week }) })} className="text-link">
      {`Go to the last week with changes, ${week}`}
    </Link>
  );
  return (
    <Card title={subject} hint={hint} action={<Segments label="Format" tabs={formats} />} flush>
      {isText ? (
        <pre className="bg-wash p-4 text-[13px] wrap-anywhere whitespace-pre-wrap sm:p-5">{text}</pre>
      ) : (
        <MessageFrame html={html} />
      )}
    </Card>
  );
}

export default function DigestPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const params = await props.searchParams;
    const db = await getDatabase();
    const query = await pageQuery(props);
    const email = normalAddress(String(params.as ?? ""));
    const groups = parseGroups([params.groups ?? []].flat());
    // Links in the preview stay on whatever address this page was opened at.
    const { digest, leftOut } = await previewDigest(db, query, "", { email, groups });
    const subtitle = `What ${email ?? "a subscriber"} gets each Monday at 09:00 (${configuredZone()}), for the week just ended.`;
    return (
      <>
        <PageHeader title="Weekly digest" subtitle={subtitle}>
          <ScopePicker
            choices={await scopeChoices(db, query.viewer)}
            value={(digest?.report.query ?? query).subject}
          />
          {(leftOut.length > 0 || groups.length > 0) && (
            <FilterForm label="Preview with groups">
              <SearchField
                name="groups"
                label="Groups"
                type="text"
                value={groups.join(", ")}
                className="w-36"
              />
            </FilterForm>
          )}
          {digest && <PeriodPicker isWeekly report={digest.report} linkOf={linkWith(params)} />}
        </PageHeader>
        <LiveRefresh isBusy={false} />
        {leftOut.length > 0 && (
          <Notice title="A subscriber sees less than you do">
            {`${describeLeftOut(leftOut)} Give the subscription a group that may see them.`}
          </Notice>
        )}
        {digest && messageCard(digest, params)}
      </>
    );
  });
}

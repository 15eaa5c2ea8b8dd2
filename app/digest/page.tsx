import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { previewDigest } from "@/reports/digest/compose";
import { linkTo } from "@/reports/model/links";
import { oneOf, withQuery } from "@/reports/model/parameters";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { isQuiet } from "@/reports/teams/verdict";
import { PeriodPicker } from "@/app/_report/period-picker";
import { getAccess } from "@/app/access";
import { Card } from "@/app/components/card";
import { guarded } from "@/app/components/guarded";
import { Link } from "@/app/components/link";
import { LiveRefresh } from "@/app/components/live-refresh";
import { PageHeader } from "@/app/components/page-header";
import { Segments } from "@/app/components/tabs";
import { type PageProps, pageQuery } from "@/app/page-query";
import { MessageFrame } from "./message-frame";
import { scopeChoices } from "./scope-choices";
import { ScopePicker } from "./scope-select";

export const metadata: Metadata = { title: "Weekly digest" };

export default function DigestPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const params = await props.searchParams;
    const db = await getDatabase();
    const isText = oneOf(params, "format", ["html", "text"]) === "text";
    const query = await pageQuery(props);
    // Links in the preview stay on whatever address this page was opened at.
    const { subject, html, text, report } = await previewDigest(db, query, "");
    const { period, lastActiveWeek } = report;
    const linkOf = (other: Query): string => withQuery(linkTo("/digest", other), { format: params.format });
    const formats = [
      { label: "HTML", href: withQuery("/digest", params, { format: undefined }), isCurrent: !isText },
      { label: "Plain text", href: withQuery("/digest", params, { format: "text" }), isCurrent: isText },
    ];
    const subtitle = (
      <>
        {`Sent each Monday at 09:00 (${period.timeZone}), for the week just ended. `}
        {(await getAccess()).isAdmin && (
          <Link href="/settings#digest" className="text-link">
            Subscribe
          </Link>
        )}
      </>
    );
    const hint = isQuiet(report) && lastActiveWeek && (
      <Link href={linkOf({ ...query, period: parsePeriod({ week: lastActiveWeek }) })} className="text-link">
        {`Go to the last week with changes, ${lastActiveWeek}`}
      </Link>
    );
    return (
      <>
        <PageHeader title="Weekly digest" subtitle={subtitle}>
          <ScopePicker choices={await scopeChoices(db, query.viewer)} value={report.query.subject} />
          <PeriodPicker isWeekly report={report} linkOf={linkOf} />
        </PageHeader>
        <LiveRefresh isBusy={false} />
        <Card title={subject} hint={hint} action={<Segments label="Format" tabs={formats} />} flush>
          {isText ? (
            <pre className="bg-wash p-4 text-[13px] wrap-anywhere whitespace-pre-wrap sm:p-5">{text}</pre>
          ) : (
            <MessageFrame html={html} />
          )}
        </Card>
      </>
    );
  });
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "../../prisma/store/database";
import { previewDigest } from "../../reports/digest/compose";
import { oneOf, oneValue, withQuery, type Query } from "../../reports/model/parameters";
import { weekIn } from "../../reports/teams/request";
import { scopeOf } from "../../reports/model/subject";
import { isQuiet } from "../../reports/teams/verdict";
import { getAccess } from "../access";
import { Card } from "../components/card";
import { guarded } from "../components/guarded";
import { Link } from "../components/link";
import { PageHeader } from "../components/page-header";
import { Segments } from "../components/tabs";
import { WeekPicker } from "../teams/week-picker";
import { MessageFrame } from "./message-frame";
import { scopeChoices } from "./scope-choices";
import { ScopePicker } from "./scope-select";

export const metadata: Metadata = { title: "Weekly digest" };

export default function DigestPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return guarded(async () => {
    const query = await searchParams;
    const db = await getDatabase();
    const isText = oneOf(query, "format", ["html", "text"]) === "text";
    const asked = scopeOf({ team: oneValue(query, "team"), repo: oneValue(query, "repo") });
    // Links in the preview stay on whatever address this page was opened at.
    const { subject, html, text, report } = await previewDigest(db, asked, weekIn(query), "");
    const { scope, week, lastActiveWeek } = report;
    const choice = { organisation: {}, team: { team: scope.name }, repository: { repo: scope.name } }[
      scope.kind
    ];
    const formats = [
      { label: "HTML", href: withQuery("/digest", query, { format: undefined }), isCurrent: !isText },
      { label: "Plain text", href: withQuery("/digest", query, { format: "text" }), isCurrent: isText },
    ];
    const subtitle = (
      <>
        {`Sent each Monday at 09:00 (${week.timeZone}), for the week just ended. `}
        {(await getAccess()).isAdmin && (
          <Link href="/settings#digest" className="text-link">
            Subscribe
          </Link>
        )}
      </>
    );
    const hint = isQuiet(report) && lastActiveWeek && (
      <Link href={withQuery("/digest", query, { week: lastActiveWeek })} className="text-link">
        {`Go to the last week with changes, ${lastActiveWeek}`}
      </Link>
    );
    return (
      <>
        <PageHeader title="Weekly digest" subtitle={subtitle}>
          <ScopePicker choices={await scopeChoices(db)} value={choice} />
          <WeekPicker week={week} query={query} />
        </PageHeader>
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

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { reportLink } from "@/reports/model/links";
import { viewed } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import { periodLine } from "@/reports/render/headlines";
import { reopen } from "@/reports/repository/open";
import { healthReport } from "@/reports/teams/report";
import { PeriodPicker } from "@/app/_report/period-picker";
import { reportBody } from "@/app/_report/report-body";
import { guarded } from "@/app/components/guarded";
import { Frame } from "@/app/repos/[name]/_components/frame";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";

export const generateMetadata = (props: RepositoryProps): Promise<Metadata> => titleOf(props, "Report");

export default function ReportPage(props: RepositoryProps): Promise<ReactNode> {
  return guarded(async () => {
    const repository = await openPage(props);
    const report = await healthReport(repository.db, repository.query);
    const query = viewed(report.query, repository.query.view);
    const heading = { title: subjectTitle(query.subject), subtitle: periodLine(report.period) };
    return (
      <Frame
        repository={reopen(repository, query)}
        section="Report"
        heading={heading}
        linkOf={reportLink}
        controls={<PeriodPicker report={{ query, period: report.period }} linkOf={reportLink} />}
      >
        {await reportBody({ report, query })}
      </Frame>
    );
  });
}

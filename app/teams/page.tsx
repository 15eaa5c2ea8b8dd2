import type { Metadata } from "next";
import type { ReactNode } from "react";
import { reportPage } from "../_report/report-page";
import { guarded } from "../components/guarded";
import { type PageProps, pageQuery } from "../page-query";

export const metadata: Metadata = { title: "Teams" };

export default function TeamsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => reportPage(await pageQuery(props)));
}

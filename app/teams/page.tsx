import type { Metadata } from "next";
import type { ReactNode } from "react";
import { reportPage } from "@/app/_report/report-page";
import { guarded } from "@/app/components/guarded";
import { type PageProps, pageQuery } from "@/app/page-query";

export const metadata: Metadata = { title: "Teams" };

export default function TeamsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => reportPage(await pageQuery(props)));
}

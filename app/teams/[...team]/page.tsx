import type { Metadata } from "next";
import type { ReactNode } from "react";
import { reportPage } from "@/app/_report/report-page";
import { guarded } from "@/app/components/guarded";
import { decodeSegments, type PageProps, pageQuery } from "@/app/page-query";

type Props = PageProps<{ team: string[] }>;

const teamIn = async ({ params }: Props): Promise<string> => decodeSegments((await params).team);

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: await teamIn(props) };
}

export default function TeamPage(props: Props): Promise<ReactNode> {
  return guarded(async () => reportPage(await pageQuery(props, { team: await teamIn(props) })));
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { guarded } from "@/app/components/guarded";
import { decodeSegments } from "@/app/page-query";
import { chartsPage } from "@/app/repos/[name]/_components/charts-page";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";

type Props = RepositoryProps<{ rule: string }>;

const ruleOf = async ({ params }: Props): Promise<string> => decodeSegments((await params).rule);

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, await ruleOf(props));

export default function RulePage(props: Props): Promise<ReactNode> {
  return guarded(async () => chartsPage(await openPage(props, { rule: await ruleOf(props) })));
}

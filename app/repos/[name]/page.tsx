import type { Metadata } from "next";
import type { ReactNode } from "react";
import { guarded } from "@/app/components/guarded";
import { chartsPage } from "./_components/charts-page";
import { openPage, type RepositoryProps, titleOf } from "./_components/open-page";

export const generateMetadata = (props: RepositoryProps): Promise<Metadata> => titleOf(props);

export default function RepositoryPage(props: RepositoryProps): Promise<ReactNode> {
  return guarded(async () => chartsPage(await openPage(props)));
}

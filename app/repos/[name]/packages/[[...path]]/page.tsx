import type { Metadata } from "next";
import type { ReactNode } from "react";
import { oneValue } from "@/reports/model/parameters";
import { ROOT } from "@/reports/model/query";
import { guarded } from "@/app/components/guarded";
import { decodeSegments } from "@/app/page-query";
import { chartsPage } from "@/app/repos/[name]/_components/charts-page";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";

type Props = RepositoryProps<{ path?: string[] }>;

const pathOf = async ({ params }: Props): Promise<string> => decodeSegments((await params).path);

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, (await pathOf(props)) || "Packages");

export default function PackagePage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const params = await props.searchParams;
    const inPath = {
      package: (await pathOf(props)) || ROOT,
      subpackages: oneValue(params, "subpackages") ?? "yes",
    };
    const repository = await openPage(props, oneValue(params, "package") === undefined ? inPath : {});
    // The root with all below it is no filter, but it has a page of its own.
    const { query } = repository;
    return chartsPage({
      ...repository,
      query: { ...query, filter: { ...query.filter, package: query.filter.package ?? "" } },
    });
  });
}

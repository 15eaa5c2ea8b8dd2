import type { Metadata } from "next";
import type { ReactNode } from "react";
import { findingList } from "../../../../reports/findings";
import { findingsPath } from "../../../../reports/model/links";
import { describeRange, readRange } from "../../../../reports/model/period";
import { readScope } from "../../../../reports/repository/scope";
import { guarded } from "../../../components/guarded";
import { FindingsCard } from "../_components/findings-card";
import { Frame } from "../_components/frame";
import { openPage, titleOf, type PageProps } from "../_components/open-page";

export const generateMetadata = (props: PageProps): Promise<Metadata> => titleOf(props, "Findings");

export default function FindingsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const findings = await findingList(repository, query);
    const place = { name, path: findingsPath(name), query };
    // The range matters here only to the filter that uses it.
    const range = query.introduced ? describeRange(readRange(repository.ledger, query)) : undefined;
    return (
      <Frame repository={repository.status} place={place} section="Findings" range={range}>
        <FindingsCard findings={findings} scope={readScope(repository, query)} place={place} />
      </Frame>
    );
  });
}

import type { ReactNode } from "react";
import { plural } from "@/lib/format";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import type { FindingItem } from "@/reports/findings/page";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { commitLink } from "@/reports/model/links";
import type { Paged } from "@/reports/model/parameters";
import type { Query } from "@/reports/model/query";
import type { CommitReport } from "@/reports/repository/commit";
import { Card } from "@/app/components/card";
import { Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Pagination } from "@/app/components/pagination";
import { Finding } from "@/app/findings/finding";

const KINDS: Record<FindingEventKind, { label: string; tone: string }> = {
  introduced: { label: "Introduced", tone: "text-bad" },
  unsilenced: { label: "No longer suppressed", tone: "text-bad" },
  fixed: { label: "Fixed", tone: "text-good" },
  silenced: { label: "Suppressed", tone: "text-warn" },
  exempted: { label: "Written suppressed", tone: "text-warn" },
  removed: { label: "Removed", tone: "text-muted" },
};

interface Props {
  report: CommitReport;
  events: Paged<FindingItem>;
  query: Query;
}

export function Events({ report: { commit }, events, query }: Props): ReactNode {
  const options = EVENT_KINDS.map((kind) => [kind, KINDS[kind].label] as const);
  const filters = (
    <FilterForm label="Filter the findings">
      <Select
        name="kind"
        label="Kind of change"
        value={query.view.kind}
        options={[["", "Every kind"], ...options]}
      />
    </FilterForm>
  );
  const groups = EVENT_KINDS.map((kind) => ({
    kind,
    items: events.items.filter((event) => event.kind === kind),
  }));
  return (
    <Card flush id="findings" title={`${plural(events.total, "finding")} changed`} action={filters}>
      {groups.map(
        ({ kind, items }) =>
          items.length > 0 && (
            <div key={kind}>
              <h3 className={`label border-t border-line bg-wash px-4 py-2 sm:px-5 ${KINDS[kind].tone}`}>
                {KINDS[kind].label}
              </h3>
              <ul>
                {items.map((finding) => (
                  <Finding key={finding.id} query={query} finding={finding} shownSha={commit.sha} />
                ))}
              </ul>
            </div>
          ),
      )}
      <Pagination paging={events} path={commitLink(query, commit.sha, query.view)} anchor="findings" />
    </Card>
  );
}

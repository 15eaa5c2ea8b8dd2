import type { ReactNode } from "react";
import { formatDateTime, plural } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import { isSet, setting } from "@/lib/settings";
import { getDatabase } from "@/prisma/store/database";
import { deliveriesWhere, type Delivery, lastSentWeeks } from "@/prisma/store/digest/deliveries";
import { channelNameOf } from "@/reports/digest/address";
import { describeLeftOut } from "@/reports/digest/recipients";
import { withQuery } from "@/reports/model/parameters";
import { listSubscriptions, type Subscription } from "@/reports/digest/subscriptions";
import { teamKey } from "@/reports/model/ownership/team-name";
import { type Scope, scopePhrase, subjectOfScope } from "@/reports/model/subject";
import { shortList } from "@/reports/render/lines";
import { getViewer } from "@/app/access";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { type Column, Table } from "@/app/components/table";
import { scopeChoices, type ScopeChoices } from "./scope-choices";
import { SubscribeForm, UnsubscribeButton } from "./subscription-forms";

/** Deliveries of one week that failed for one cause. */
function Failure({ deliveries }: { deliveries: [Delivery, ...Delivery[]] }): ReactNode {
  const [first] = deliveries;
  const next = first.retryAt?.getTime() ?? null;
  const recipients = shortList([...new Set(deliveries.map(({ email }) => email))]);
  const what = first.alert === "" ? `the digest of ${first.week}` : plural(deliveries.length, "alert");
  const byHand = first.alert === "" ? `; "idiometer digest --send --week ${first.week}" does` : "";
  return (
    <Notice tone="error" title={`Sending ${what} to ${recipients} failed`}>
      <p>{first.error}</p>
      <p className="text-muted">
        {`${plural(first.attempts, "attempt")} so far. `}
        {next === null
          ? `The worker will not try again${byHand}.`
          : `The worker tries again from ${formatDateTime(next)}.`}
      </p>
    </Notice>
  );
}

function columnsFor(lastSent: Map<string, string | null>, { teams }: ScopeChoices): Column<Subscription>[] {
  const isGone = ({ kind, name }: Scope): boolean =>
    kind === "team" && !teams.some((team) => teamKey(team) === teamKey(name));
  return [
    { header: "Address", cell: ({ email }) => <span className="wrap-anywhere">{email}</span> },
    {
      header: "Covers",
      cell: ({ scope, groups, leftOut }) => (
        <span className="wrap-anywhere">
          {scopePhrase(scope)}
          {isGone(scope) && <span className="text-warn">, which no longer exists</span>}
          {groups.length > 0 && <span className="text-muted">{`, as seen by ${groups.join(", ")}`}</span>}
          {leftOut.length > 0 && (
            <span className="block text-[13px] text-warn">{describeLeftOut(leftOut)}</span>
          )}
        </span>
      ),
    },
    { header: "Last sent", optional: true, cell: ({ email }) => lastSent.get(email) ?? "–" },
    {
      header: <span className="sr-only">Actions</span>,
      numeric: true,
      cell: ({ id, email, scope, groups }) => (
        <div className="flex flex-wrap items-center justify-end gap-x-3 gap-y-1">
          <Link
            href={withQuery("/digest", {
              ...subjectOfScope(scope),
              as: email,
              groups: groups.join() || undefined,
            })}
            className="text-link"
            aria-label={`Preview what ${email} gets of ${scopePhrase(scope)}`}
          >
            Preview
          </Link>
          <UnsubscribeButton id={id} label={`Unsubscribe ${email} from ${scopePhrase(scope)}`} />
        </div>
      ),
    },
  ];
}

/** Subscriptions and failed deliveries, for the settings page. */
export async function DigestSettings(): Promise<ReactNode> {
  const db = await getDatabase();
  const subscriptions = await listSubscriptions(db);
  const lastSent = await lastSentWeeks(db);
  const unsent = await deliveriesWhere(db, { state: { in: ["failed", "refused"] } });
  // Once a later week has reached an address, an old failure is history.
  const failures = unsent.filter(({ email, week }) => week >= (lastSent.get(email) ?? ""));
  const choices = await scopeChoices(db, await getViewer());
  const preview = (
    <Link href="/digest" className="button">
      Preview
    </Link>
  );
  return (
    <Card
      id="digest"
      title="Weekly digest"
      hint="One message each Monday to each address or chat channel. Channels also get alerts."
      action={preview}
      flush
    >
      <div className="space-y-3 px-4 pb-4 sm:px-5">
        {subscriptions.some(({ email }) => !channelNameOf(email)) &&
          !isSet("SMTP_URL") &&
          [...lastSent.keys(), ...unsent.map(({ email }) => email)].every(channelNameOf) && (
            <Notice tone="warning" title="No mail server is set">
              No mail is sent until the worker runs with SMTP_URL.
            </Notice>
          )}
        {groupsOf(failures, ({ week, alert, error }) => `${alert ? "" : week} ${error}`).map(
          (deliveries, index) => (
            <Failure key={index} deliveries={deliveries} />
          ),
        )}
        <SubscribeForm
          subscriptions={subscriptions}
          choices={choices}
          channels={setting("IDIOMETER_CHANNELS").map(({ name }) => name)}
        />
      </div>
      <Table
        label="Subscriptions"
        columns={columnsFor(lastSent, choices)}
        rows={subscriptions}
        rowKey={({ id }) => id}
        empty="Nobody is subscribed."
        scrolls
      />
    </Card>
  );
}

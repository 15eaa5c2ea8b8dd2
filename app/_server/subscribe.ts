import { parseGroups } from "@/lib/audience";
import { FieldError, NotFound } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import { saveSubscription, subscriptionRows, type Topic } from "@/prisma/store/digest/subscriptions";
import { teamKey } from "@/reports/model/ownership/team-name";
import { OPERATOR, type Subject } from "@/reports/model/query";
import { loadSubject, type ReportSubject, scopeOf, scopePhrase } from "@/reports/model/subject";
import { channelNamed, channelNameOf, parseAddress } from "@/reports/digest/address";
import { pollAlerts } from "@/reports/digest/alerts/poll";
import { repositoriesLeftOut, subscriberAsViewer } from "@/reports/digest/recipients";
import type { Subscription } from "@/reports/digest/subscriptions";

function topicOf({ subject: { team, repo }, repositories }: ReportSubject): Topic {
  if (team !== undefined) return { key: `team ${teamKey(team)}`, team };
  const repositoryId = repo === undefined ? undefined : repositories[0]?.repository.id;
  return repositoryId === undefined
    ? { key: "organisation" }
    : { key: `repository ${repositoryId}`, repositoryId };
}

/**
 * Refuses a malformed address, an unknown channel, and a subject that does not exist for the subscription.
 * Subscribing again changes only the groups, and only if they are given.
 */
export async function subscribe(
  db: Database,
  address: string,
  subject: Subject,
  typedGroups?: readonly string[],
  expected?: { groups: readonly string[] } | null,
): Promise<Subscription> {
  const email = parseAddress(address);
  const channel = channelNameOf(email);
  if (channel !== undefined) channelNamed(channel);
  const found = await loadSubject(db, { viewer: OPERATOR, subject });
  const [topic, scope] = [topicOf(found), scopeOf(found.subject)];
  const old = (await subscriptionRows(db, { email, key: topic.key }))[0];
  const groups = typedGroups ? parseGroups(typedGroups) : (old?.groups ?? []);
  const viewer = subscriberAsViewer(email, groups);
  await loadSubject(db, { viewer, subject: found.subject }).catch((error: unknown) => {
    if (!(error instanceof NotFound)) throw error;
    throw new FieldError(
      "groups",
      `${email} may not see ${scopePhrase(scope)}. Give the subscription a group that may.`,
    );
  });
  // Alerts start from here, even if no worker polls for a while.
  const start = channel === undefined ? null : await pollAlerts(db, { scope, viewer }, null, Date.now());
  const { id } = await saveSubscription(
    db,
    email,
    topic,
    groups,
    start?.seen ?? null,
    expected === undefined ? (old ?? null) : expected,
  );
  return { id, email, scope, groups, leftOut: repositoriesLeftOut(found, viewer) };
}

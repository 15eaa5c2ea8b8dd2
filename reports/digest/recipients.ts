import { ANYONE_KNOWN, groupEntry } from "@/lib/audience";
import { plural } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import { type SubscriptionRow, subscriptionRows } from "@/prisma/store/digest/subscriptions";
import type { Viewer } from "@/reports/model/query";
import { type ReportSubject, type Scope, scopeOf } from "@/reports/model/subject";
import { maySee } from "@/reports/model/tracked";
import { shortList } from "@/reports/render/lines";

/** What a subscription asks about, and as whom. */
export interface Interest {
  scope: Scope;
  viewer: Viewer;
}

/** An email address or a channel, with all that it has asked for. */
export interface Recipient {
  email: string;
  token: string;
  subscriptions: (Interest & Pick<SubscriptionRow, "id" | "seen">)[];
  /** When its oldest subscription began, in epoch milliseconds. */
  since: number;
}

/** Mail reaches only its address, so a subscription also sees what is shown to that address or its domain. */
export function subscriberAsViewer(email: string, groups: readonly string[]): Viewer {
  const own = email.includes("@") ? [email, email.slice(email.indexOf("@"))] : [];
  return { isAdmin: false, names: [ANYONE_KNOWN, ...own, ...groups.map(groupEntry)] };
}

/** The repositories of a subject that its reader may not see. */
export function repositoriesLeftOut({ repositories }: ReportSubject, reader: Viewer): string[] {
  return repositories
    .filter(({ repository }) => !maySee(reader, repository))
    .map(({ repository }) => repository.name);
}

export function describeLeftOut(names: readonly string[]): string {
  return `It leaves out ${plural(names.length, "limited repository", "limited repositories")}: ${shortList(names)}.`;
}

export function scopeOfRow({ team, repository }: SubscriptionRow): Scope {
  return scopeOf({ team: team ?? undefined, repo: repository?.name });
}

export async function listRecipients(db: Database): Promise<Recipient[]> {
  return groupsOf(await subscriptionRows(db), ({ email }) => email).map((rows) => ({
    email: rows[0].email,
    token: rows[0].subscriber.token,
    subscriptions: rows.map((row) => ({
      id: row.id,
      seen: row.seen,
      scope: scopeOfRow(row),
      viewer: subscriberAsViewer(row.email, row.groups),
    })),
    since: Math.min(...rows.map(({ createdAt }) => createdAt.getTime())),
  }));
}

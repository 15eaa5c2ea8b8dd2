import { NotFound } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import type { Week } from "@/reports/model/calendar";
import { parseQuery } from "@/reports/model/parse-query";
import { periodOf } from "@/reports/model/period";
import { narrow, type Query, type Viewer } from "@/reports/model/query";
import { loadSubject, type Scope, subjectOfScope } from "@/reports/model/subject";
import { loadWhole } from "@/reports/teams/comparison";
import { periodInfo, type PeriodInfo } from "@/reports/teams/frame";
import { healthReport, type Report, reportOn } from "@/reports/teams/report";
import { type ChatMessage, digestMessage } from "./chat/message";
import { contentOf, type Links, type Room } from "./content";
import { type Interest, repositoriesLeftOut, subscriberAsViewer } from "./recipients";
import { digestText } from "./text";

export interface Digest {
  subject: string;
  html: string;
  text: string;
}

/** Gmail clips a message at 102 KB. This leaves room for headers, and for what mail servers add. */
const MOST_ENCODED_BYTES = 92_000;

/** The first that fits is used. */
const ROOMS: Room[] = [
  ...[8, 5, 3, 2, 1].map((summaries) => ({ summaries, briefs: 100, entries: 10 })),
  { summaries: 1, briefs: 40, entries: 5 },
  { summaries: 1, briefs: 10, entries: 2 },
  { summaries: 0, briefs: 5, entries: 1 },
];

/** Chat services take less than mail does. */
const CHAT_ROOMS: Room[] = [
  { summaries: 3, briefs: 20, entries: 10 },
  ...[10, 5, 3, 2, 1].map((entries) => ({ summaries: 1, briefs: 5 * entries, entries })),
  { summaries: 0, briefs: 5, entries: 1 },
];

/** As quoted-printable, where "=" and every byte beyond ASCII take three, and lines are broken at 76. */
function encodedSize({ html, text }: Digest): number {
  const bytes = Buffer.from(html + text);
  const escaped = bytes.reduce((count, byte) => count + Number(byte > 126 || byte === 61 || byte === 10), 0);
  return (bytes.length + 2 * escaped) * (78 / 72);
}

async function layOut(
  week: PeriodInfo,
  query: Query,
  reports: Report[],
  missing: Scope[],
  links: Links,
): Promise<Digest> {
  // Only a process that writes mail pays for loading React.
  const { digestHtml } = await import("./html");
  const attempt = async ([room, ...smaller]: Room[]): Promise<Digest> => {
    const content = contentOf(week, query, reports, missing, room as Room);
    const html = await digestHtml(content, links);
    const digest = { subject: content.subject, html, text: digestText(content, links) };
    return smaller.length === 0 || encodedSize(digest) <= MOST_ENCODED_BYTES ? digest : attempt(smaller);
  };
  return attempt(ROOMS);
}

export interface DigestPreview {
  /** Missing if the subscriber may see none of the subject. */
  digest?: Digest & { report: Report };
  /** The repositories that the asker sees, and the subscriber does not. */
  leftOut: string[];
}

/** The digest that a subscriber to the query's subject would get. It never shows more than the asker may see. */
export async function previewDigest(
  db: Database,
  query: Query,
  base: string,
  { email = "", groups = [] }: { email?: string; groups?: readonly string[] } = {},
): Promise<DigestPreview> {
  const asker = query.viewer;
  const names = subscriberAsViewer(email, groups).names.filter(
    (name) => asker.isAdmin || asker.names.includes(name),
  );
  const viewer = { isAdmin: false, names };
  const covered = await loadSubject(db, query);
  const leftOut = repositoriesLeftOut(covered, viewer);
  if (leftOut.length > 0 && leftOut.length === covered.repositories.length) return { leftOut };
  const report = await healthReport(db, { ...query, viewer });
  return {
    digest: { ...(await layOut(report.period, report.query, [report], [], { base })), report },
    leftOut,
  };
}

/** Only links are made from it, so it may see nothing. */
const NOBODY: Viewer = { isAdmin: false, names: [] };

/** Writes one week's digests. A report is made once for all who subscribe to it and see the same repositories. */
export class Composer {
  private readonly reports = new Map<string, Report>();
  private readonly query: Query;
  private readonly period: PeriodInfo;

  constructor(
    private readonly db: Database,
    week: Week,
    private readonly now: number,
  ) {
    this.query = { ...parseQuery(NOBODY, {}), period: periodOf(week) };
    this.period = periodInfo(week, now);
  }

  async mail(interests: readonly Interest[], links: Links): Promise<Digest> {
    const { reports, missing } = await this.gather(interests);
    return layOut(this.period, this.query, reports, missing, links);
  }

  /** The same digest, ever shorter. */
  async chat(interests: readonly Interest[]): Promise<ChatMessage[]> {
    const { reports, missing } = await this.gather(interests);
    return CHAT_ROOMS.map((room) =>
      digestMessage(contentOf(this.period, this.query, reports, missing, room), this.period.id, reports),
    );
  }

  private async gather(interests: readonly Interest[]): Promise<{ reports: Report[]; missing: Scope[] }> {
    const reports: Report[] = [];
    const missing: Scope[] = [];
    for (const interest of interests) {
      try {
        reports.push(await this.reportOn(interest));
      } catch (error) {
        if (!(error instanceof NotFound)) throw error;
        missing.push(interest.scope);
      }
    }
    return { reports, missing };
  }

  private async reportOn({ scope, viewer }: Interest): Promise<Report> {
    const query = narrow({ ...this.query, viewer }, subjectOfScope(scope));
    const whole = await loadWhole(this.db, query);
    const key = JSON.stringify([scope, whole.repositories.map(({ repository }) => repository.id)]);
    const report = this.reports.get(key) ?? (await reportOn(this.db, whole, query, this.now));
    this.reports.set(key, report);
    return report;
  }
}

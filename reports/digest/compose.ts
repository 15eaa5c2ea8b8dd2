import { NotFound } from "../../lib/errors";
import type { Database } from "../../prisma/store/database";
import type { Week } from "../model/calendar";
import { parseQuery } from "../model/parse-query";
import { periodOf } from "../model/period";
import { narrow, OPERATOR, type Query } from "../model/query";
import { type ReportSubject, type Scope, subjectOfScope } from "../model/subject";
import { loadWhole } from "../teams/comparison";
import { periodInfo, type PeriodInfo } from "../teams/frame";
import { healthReport, type Report, reportOn } from "../teams/report";
import { contentOf, type Links, type Room } from "./content";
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
  ...[8, 5, 3, 2, 1].map((chapters) => ({ chapters, briefs: 100, entries: 5, teams: 15 })),
  { chapters: 1, briefs: 40, entries: 3, teams: 10 },
  { chapters: 1, briefs: 10, entries: 2, teams: 5 },
  { chapters: 0, briefs: 5, entries: 1, teams: 0 },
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

/** The digest that a subscriber to the query's subject would get. */
export async function previewDigest(
  db: Database,
  query: Query,
  base: string,
): Promise<Digest & { report: Report }> {
  const report = await healthReport(db, query);
  return { ...(await layOut(report.period, report.query, [report], [], { base })), report };
}

/** Writes one week's digests. A report is made once, however many subscribe to it. */
export class Composer {
  private readonly reports = new Map<string, Report | undefined>();
  private organisation?: ReportSubject;
  private readonly query: Query;

  constructor(
    private readonly db: Database,
    private readonly week: Week,
    private readonly now: number,
  ) {
    this.query = { ...parseQuery(OPERATOR, {}), period: periodOf(week) };
  }

  async compose(scopes: readonly Scope[], links: Links): Promise<Digest> {
    const reports: Report[] = [];
    const missing: Scope[] = [];
    for (const scope of scopes) {
      const key = `${scope.kind} ${scope.name}`;
      const report = this.reports.has(key) ? this.reports.get(key) : await this.reportOn(scope);
      this.reports.set(key, report);
      if (report) reports.push(report);
      else missing.push(scope);
    }
    return layOut(periodInfo(this.week, this.now), this.query, reports, missing, links);
  }

  private async reportOn(scope: Scope): Promise<Report | undefined> {
    const query = narrow(this.query, subjectOfScope(scope));
    try {
      const whole =
        scope.kind === "repository"
          ? await loadWhole(this.db, query)
          : (this.organisation ??= await loadWhole(this.db, query));
      return await reportOn(this.db, whole, query, this.now);
    } catch (error) {
      if (error instanceof NotFound) return undefined;
      throw error;
    }
  }
}

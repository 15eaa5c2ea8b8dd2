import { DateTime } from "luxon";
import { BadParameter } from "../../lib/errors";
import { DAY } from "../../lib/format";
import type { Span } from "../../prisma/store/history/read";
import { commitsStarting } from "../repository/open";
import { type Ledger, seqBefore } from "./history";
import { oneOf, oneValue, type Query } from "./parameters";
import { type Preset, PRESET_NAMES, presetStart } from "./presets";

/** The part of a history that a report covers. */
export interface Range {
  /** Null where `from` or `to` gave it. */
  preset: Preset | null;
  /** Its commits. With none, `from` is `to` + 1. */
  span: Span;
  /** The ends of its chart, in epoch milliseconds. */
  start: number;
  end: number;
  /** A commit gave one of its ends, as a zoom does. */
  isZoomed: boolean;
}

/** The same for readers. */
export interface RangeDescription {
  preset: Preset | null;
  from: string;
  to: string;
  commits: number;
}

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\dT/;
const SHA = /^[0-9a-f]{7,64}$/i;

interface End {
  time: number;
  seq?: number;
}

function readEnd(ledger: Ledger, query: Query, name: "from" | "to"): End | undefined {
  const value = oneValue(query, name);
  if (value === undefined) return undefined;
  const [commit, other] = SHA.test(value) ? commitsStarting(ledger, value) : [];
  if (commit && !other) return commit;
  // An offset's plus sign arrives as a space where it was not escaped.
  const moment = DateTime.fromISO(value.replace(" ", "+"), { zone: "utc" });
  if (!moment.isValid || !(DATE.test(value) || DATE_AND_TIME.test(value))) {
    const forms = "a date such as 2026-03-31, an ISO time, or the sha of a commit in this history";
    throw new BadParameter(name, `must be ${forms}, not "${value}"`);
  }
  return { time: moment.toMillis() + (name === "to" && DATE.test(value) ? DAY - 1 : 0) };
}

/** Reads the parameters `range`, `from` and `to`. Both ends are included; with none, it is all history. */
export function readRange(ledger: Ledger, query: Query): Range {
  const named = oneOf(query, "range", PRESET_NAMES) ?? "all";
  const from = readEnd(ledger, query, "from");
  const to = readEnd(ledger, query, "to");
  if (from && to && (from.time > to.time || (from.seq ?? 0) > (to.seq ?? Infinity))) {
    throw new BadParameter("from", 'must not be later than "to"');
  }

  const firstTime = ledger.commits[0]?.time ?? 0;
  const lastTime = ledger.commits.at(-1)?.time ?? 0;
  const latest = Math.min(to?.time ?? Infinity, lastTime);
  const earliest = from?.time ?? presetStart(named, latest);
  const span = {
    from: from?.seq ?? seqBefore(ledger, earliest) + 1,
    to: to?.seq ?? seqBefore(ledger, latest + 1),
  };
  // A zoom starts at the commit before its first, so that the first one's step is seen.
  const opening = from?.seq === undefined ? earliest : (ledger.commits[from.seq - 1]?.time ?? earliest);
  const start = Math.max(opening, Math.min(firstTime, latest));
  return {
    preset: from || to ? null : named,
    span,
    start,
    end: Math.max(start, latest),
    isZoomed: from?.seq !== undefined || to?.seq !== undefined,
  };
}

export function describeRange({ preset, span, start, end }: Range): RangeDescription {
  const [from, to] = [new Date(start).toISOString(), new Date(end).toISOString()];
  return { preset, from, to, commits: span.to - span.from + 1 };
}

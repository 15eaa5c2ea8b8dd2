import { hash } from "node:crypto";
import type { Row } from "@/prisma/store/bulk";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import type { HistoryRows, LiveFinding, RecorderStart } from "@/prisma/store/history/write";
import type { Followed } from "@/checker/engine/lifecycle/follow";
import { push } from "@/checker/engine/lifecycle/pairing";
import type { Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import {
  type FindingText,
  mayHaveShifted,
  type FindingLocation,
  locationOf,
  hasSameText,
  textOf,
} from "./finding-version";

interface TrackedFinding extends LiveFinding {
  text: FindingText;
}

type FindingRows = Pick<HistoryRows, "findings" | "versions" | "texts" | "events">;

const FINGERPRINT_LENGTH = 24;

const trackedAs = ({ finding }: Violation): TrackedFinding => finding as TrackedFinding;

function hasFields<Fields extends object>(row: NoInfer<Fields>, fields: Fields): boolean {
  for (const key in fields) if (row[key] !== fields[key]) return false;
  return true;
}

/** Links each violation to a stored finding, and adds a version whenever its location or text changes. */
export class FindingRecorder {
  private readonly historyId: number;
  private nextFindingId: number;
  private nextTextId: number;
  private readonly changedFindings = new Set<Row<"Finding">>();
  private readonly changedVersions = new Set<Row<"FindingVersion">>();
  private readonly texts: Row<"FindingText">[] = [];
  private readonly events: Row<"FindingEvent">[] = [];

  constructor(
    start: RecorderStart,
    private readonly rules: RuleSet,
    private readonly files: ReadonlyMap<string, Row<"File">>,
  ) {
    this.historyId = start.historyId;
    this.nextFindingId = start.nextFindingId;
    this.nextTextId = start.nextTextId;
  }

  /** Links the violations of the last stored commit to their stored findings. False if the two do not match. */
  adopt(violations: readonly Violation[], stored: readonly LiveFinding[]): boolean {
    const keyOf = (rule: string, { fileId, line, column }: FindingLocation): string =>
      [rule, fileId, line, column].join();
    const waiting = new Map<string, LiveFinding[]>();
    for (const each of stored) push(waiting, keyOf(each.finding.rule, each.version), each);
    for (const violation of violations) {
      const found = waiting
        .get(keyOf(this.rules.idOf(violation.site.rule), this.locationOf(violation)))
        ?.shift();
      if (!found) return false;
      violation.finding = { ...found, text: textOf(violation) } satisfies TrackedFinding;
    }
    return violations.length === stored.length;
  }

  /** Calls `count` for each event, so that the caller can add it to the commit's sums. */
  record(
    { seq, sha }: Pick<Row<"Commit">, "seq" | "sha">,
    { continued, born, ended }: Followed,
    count: (kind: FindingEventKind, violation: Violation) => void,
  ): void {
    const { historyId } = this;
    const note = (kind: FindingEventKind, violation: Violation, { finding, version }: LiveFinding): void => {
      const { findingId, fileId, line } = version;
      this.events.push({ historyId, seq, findingId, kind, rule: finding.rule, fileId, line });
      count(kind, violation);
    };
    for (const [was, now] of continued) {
      const tracked = trackedAs(was);
      now.finding = tracked;
      if (!hasSameText(was, now)) this.updateVersion(seq, tracked, this.locationOf(now), textOf(now));
      else if (mayHaveShifted(was, now))
        this.updateVersion(seq, tracked, this.locationOf(now, tracked.version), tracked.text);
      if (was.isSuppressed === now.isSuppressed) continue;
      this.changedFindings.add(
        Object.assign(tracked.finding, { state: now.isSuppressed ? "silenced" : "open" }),
      );
      note(now.isSuppressed ? "silenced" : "unsilenced", now, tracked);
    }
    const births = new Map<string, number>();
    for (const violation of born) {
      const birth = [sha, this.rules.idOf(violation.site.rule), violation.report.path, violation.line].join(
        "\0",
      );
      const nth = births.get(birth) ?? 0;
      births.set(birth, nth + 1);
      // The fingerprint hashes where the finding was introduced, which no later commit or other rule can change.
      const tracked = this.begin(
        seq,
        violation,
        hash("sha256", `${birth}\0${nth}`).slice(0, FINGERPRINT_LENGTH),
      );
      note(violation.isSuppressed ? "exempted" : "introduced", violation, tracked);
    }
    for (const { violation, isFixed } of ended) {
      const tracked = trackedAs(violation);
      const state = isFixed ? "fixed" : "removed";
      this.changedFindings.add(Object.assign(tracked.finding, { state, endedSeq: seq }));
      this.close(seq, tracked.version);
      // A suppressed finding is not among the open ones, so its suppression ends first. The sums then add up.
      if (violation.isSuppressed) note("unsilenced", violation, tracked);
      note(state, violation, tracked);
    }
  }

  /** The rows that have changed since the last call. Store them before recording more. */
  takeRows(): FindingRows {
    const [findings, versions] = [[...this.changedFindings], [...this.changedVersions]];
    this.changedFindings.clear();
    this.changedVersions.clear();
    return { findings, versions, texts: this.texts.splice(0), events: this.events.splice(0) };
  }

  private locationOf(violation: Violation, earlier?: FindingLocation): FindingLocation {
    return locationOf(violation, this.files.get(violation.report.path)!.id, earlier);
  }

  private begin(seq: number, violation: Violation, fingerprint: string): TrackedFinding {
    const text = textOf(violation);
    const version = this.open(seq, this.nextFindingId++, this.locationOf(violation), this.addText(text));
    const finding = {
      historyId: this.historyId,
      id: version.findingId,
      rule: this.rules.idOf(violation.site.rule),
      state: violation.isSuppressed ? "silenced" : "open",
      fingerprint,
      introducedSeq: seq,
      endedSeq: null,
    };
    const tracked = { finding, version, text };
    violation.finding = tracked;
    this.changedFindings.add(finding);
    return tracked;
  }

  /** Starts a new version, unless the finding's location and text are unchanged. */
  private updateVersion(
    seq: number,
    tracked: TrackedFinding,
    location: FindingLocation,
    text: FindingText,
  ): void {
    const { version } = tracked;
    const isSameText = hasFields(tracked.text, text);
    if (isSameText && hasFields(version, location)) return;
    this.close(seq, version);
    tracked.version = this.open(
      seq,
      version.findingId,
      location,
      isSameText ? version.textId : this.addText(text),
    );
    tracked.text = text;
  }

  private open(
    fromSeq: number,
    findingId: number,
    location: FindingLocation,
    textId: number,
  ): Row<"FindingVersion"> {
    const version = { historyId: this.historyId, findingId, fromSeq, toSeq: null, textId, ...location };
    this.changedVersions.add(version);
    return version;
  }

  private close(seq: number, version: Row<"FindingVersion">): void {
    version.toSeq = seq;
    this.changedVersions.add(version);
  }

  private addText(text: FindingText): number {
    this.texts.push({ historyId: this.historyId, id: this.nextTextId, ...text });
    return this.nextTextId++;
  }
}

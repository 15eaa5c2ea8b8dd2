import type { Row } from "@/prisma/store/bulk";
import { StaleHistory } from "@/prisma/store/history/histories";
import type { RecorderStart } from "@/prisma/store/history/write";
import type { Directive } from "@/checker/engine/chunk/result";
import type { FilePair } from "@/checker/engine/lifecycle/files";
import { Pairing, push } from "@/checker/engine/lifecycle/pairing";
import type { FileReport } from "@/checker/engine/snapshot/report";
import { resultOf } from "@/checker/engine/source/analyser";
import type { Wording } from "@/checker/engine/suppressions/file-suppressions";

type CommentRow = Row<"SuppressionComment">;

/** A suppression comment on one side of a commit. */
interface Comment extends Pick<CommentRow, "fileId" | "line" | "wording"> {
  pair: number;
  /** The first name that its chunk declares. */
  declared: string;
  /** The rules and linters that it names. */
  names: string;
}

const placeOf = ({ fileId, line, wording }: Comment | CommentRow): string => `${fileId} ${line} ${wording}`;

const wordingOf = ({ reach, names, text, isOwn, reason, until }: Directive): string =>
  JSON.stringify({ reach, names, text, isOwn, reason, until } satisfies Wording);

/** Follows suppression comments from commit to commit, to know how old each is. */
export class CommentRecorder {
  private readonly historyId: number;
  private nextId: number;
  private readonly live = new Map<string, CommentRow[]>();
  private readonly changed = new Set<CommentRow>();

  constructor(
    start: RecorderStart,
    private readonly files: ReadonlyMap<string, Row<"File">>,
  ) {
    this.historyId = start.historyId;
    this.nextId = start.nextCommentId;
    for (const row of start.liveComments) push(this.live, placeOf(row), row);
  }

  record(seq: number, pairs: readonly FilePair[]): void {
    if (!pairs.some(({ before, after }) => before?.suppressions ?? after?.suppressions)) return;
    const side = (name: "before" | "after"): Comment[] =>
      pairs.flatMap((pair) => this.commentsIn(pair.id, pair[name]));
    const pairing = new Pairing(side("before"), side("after"))
      .byKey(({ pair, declared, wording }) => `${pair} ${declared} ${wording}`)
      .byKey(({ declared, wording }) => `${declared} ${wording}`)
      .byKey(({ pair, declared, names }) => `${pair} ${declared} ${names}`)
      .byKey(({ pair, wording }) => `${pair} ${wording}`);
    const moved = pairing.pairs
      .filter(([was, now]) => placeOf(was) !== placeOf(now))
      .map(([was, now]): [Comment, number] => [now, this.close(seq, was).sinceSeq]);
    for (const comment of pairing.before) this.close(seq, comment);
    for (const [comment, sinceSeq] of moved) this.open(seq, comment, sinceSeq);
    for (const comment of pairing.after) this.open(seq, comment, seq);
  }

  takeRows(): CommentRow[] {
    const rows = [...this.changed];
    this.changed.clear();
    return rows;
  }

  private commentsIn(pair: number, report: FileReport | undefined): Comment[] {
    if (!report?.suppressions) return [];
    const fileId = this.files.get(report.path)!.id;
    const comments: Comment[] = [];
    for (const placed of report.source!.chunks) {
      const { directives, declarations } = resultOf(placed);
      for (const directive of directives) {
        comments.push({
          pair,
          fileId,
          line: placed.line + directive.commentRow,
          wording: wordingOf(directive),
          declared: declarations[0]?.name ?? "",
          names: directive.names.join(),
        });
      }
    }
    return comments;
  }

  private open(fromSeq: number, { fileId, line, wording }: Comment, sinceSeq: number): void {
    const row = {
      historyId: this.historyId,
      id: this.nextId++,
      fromSeq,
      toSeq: null,
      sinceSeq,
      fileId,
      line,
      wording,
    };
    push(this.live, placeOf(row), row);
    this.changed.add(row);
  }

  private close(seq: number, comment: Comment): CommentRow {
    const rows = this.live.get(placeOf(comment));
    if (!rows) throw new StaleHistory();
    if (rows.length === 1) this.live.delete(placeOf(comment));
    const row = Object.assign(rows.shift()!, { toSeq: seq });
    this.changed.add(row);
    return row;
  }
}

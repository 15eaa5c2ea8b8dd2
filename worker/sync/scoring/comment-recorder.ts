import type { Row } from "@/prisma/store/bulk";
import { StaleHistory } from "@/prisma/store/history/histories";
import type { RecorderStart } from "@/prisma/store/history/write";
import type { FilePair } from "@/checker/engine/lifecycle/files";
import { push } from "@/checker/engine/lifecycle/pairing";
import type { Comment } from "@/checker/engine/suppressions/comments";
import { followComments, isWider } from "@/checker/engine/suppressions/follow";

type CommentRow = Row<"SuppressionComment">;
type Location = Pick<CommentRow, "fileId" | "line" | "wording">;

const keyOf = ({ fileId, line, wording }: Location): string => `${fileId} ${line} ${wording}`;

/** Records where each suppression comment stands from commit to commit, and since when it has been there. */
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
    for (const row of start.liveComments) push(this.live, keyOf(row), row);
  }

  record(seq: number, files: readonly FilePair[]): void {
    if (!files.some(({ before, after }) => before?.suppressions ?? after?.suppressions)) return;
    const { pairs, before: removed, after: added } = followComments(files);
    // All rows are closed before any is opened, since one comment may take the line of another.
    const moved = pairs.flatMap(([was, now]) => {
      const [from, to] = [this.locate(was), this.locate(now)];
      if (keyOf(from) === keyOf(to)) return [];
      const { sinceSeq } = this.close(seq, from);
      return { to, sinceSeq: isWider(was, now) ? seq : sinceSeq };
    });
    for (const comment of removed) this.close(seq, this.locate(comment));
    for (const { to, sinceSeq } of moved) this.open(seq, to, sinceSeq);
    for (const comment of added) this.open(seq, this.locate(comment), seq);
  }

  takeRows(): CommentRow[] {
    const rows = [...this.changed];
    this.changed.clear();
    return rows;
  }

  private locate({ report, line, wording }: Comment): Location {
    return { fileId: this.files.get(report.path)!.id, line, wording: JSON.stringify(wording) };
  }

  private open(fromSeq: number, location: Location, sinceSeq: number): void {
    const row = { historyId: this.historyId, id: this.nextId++, fromSeq, toSeq: null, sinceSeq, ...location };
    push(this.live, keyOf(row), row);
    this.changed.add(row);
  }

  private close(seq: number, location: Location): CommentRow {
    const rows = this.live.get(keyOf(location));
    if (!rows) throw new StaleHistory();
    if (rows.length === 1) this.live.delete(keyOf(location));
    const row = Object.assign(rows.shift()!, { toSeq: seq });
    this.changed.add(row);
    return row;
  }
}

import { gofmtChunk } from "../syntax/gofmt";
import type { Layout } from "./assembly";
import { Key } from "./key";
import type { List } from "./lists";
import { Memo } from "./memo";
import { type Passage, passagesOf } from "./passages";
import { Detail, detailOf, probeOf, spell } from "./probes";
import type { Shape } from "./shape";

const REMEMBERED_PASSAGES = 2 ** 17;
const PASSAGE_LENGTH = 96;
// What the memo says of a key besides which detail decides.
const PASSED = 9;

/** Shows that chunks are formatted, asking gofmt only about the passages that it has not passed before. */
export class FormatProofs {
  private readonly known = new Memo(REMEMBERED_PASSAGES, PASSAGE_LENGTH);
  private readonly key = new Key();
  /** For the chunk in hand: the keys that gofmt has yet to pass, and their probes. */
  private readonly unproven = new Set<string>();
  private statements = "";
  private declarations = "";

  /** False proves nothing: gofmt has to see the chunk whole. */
  proves({ shape, top }: Layout): boolean {
    this.unproven.clear();
    this.statements = this.declarations = "";
    if (!this.gather(shape, top)) return false;
    if (this.unproven.size === 0) return true;
    const parts = [this.statements && `func _() {\n${this.statements}}\n`, this.declarations];
    if (gofmtChunk(parts.filter(Boolean).join("\n"), false).outcome !== "unchanged") return false;
    for (const passed of this.unproven) this.known.set(this.key.clear().write(passed), PASSED);
    return true;
  }

  private gather(shape: Shape, list: List): boolean {
    for (const passage of passagesOf(shape, list)) {
      if (!spell(this.key, shape, passage, Detail.Shape)) return false;
      const state = this.known.get(this.key);
      if (state !== PASSED) this.gatherInDetail(shape, passage, state);
      for (const inner of passage.inner) if (!this.gather(shape, inner)) return false;
    }
    return true;
  }

  private gatherInDetail(shape: Shape, passage: Passage, state: number): void {
    const { key, known, unproven } = this;
    const detail: Detail = state || detailOf(passage, key);
    if (state === 0) known.set(key, detail);
    if (detail !== Detail.Shape) {
      spell(key, shape, passage, detail);
      if (known.get(key) === PASSED) return;
    }
    const name = key.text();
    if (unproven.has(name)) return;
    unproven.add(name);
    spell(key, shape, passage, Detail.Text);
    if (passage.list.opener < 0) this.declarations = probeOf(passage, key);
    else this.statements += probeOf(passage, key);
  }
}

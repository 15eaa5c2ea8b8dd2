import { gofmtChunk } from "@/checker/engine/syntax/gofmt";
import type { Layout } from "./assembly";
import { TALL_STRING } from "./blanker";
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

/** Small pieces of Go that gofmt checks in place of the passages that it has not seen, by passage key. */
type Probes = Map<string, { text: string; isDeclaration: boolean }>;

/** Shows that chunks are formatted, asking gofmt only about the passages that it has not passed before. */
export class FormatProofs {
  private readonly known = new Memo(REMEMBERED_PASSAGES, PASSAGE_LENGTH);
  private readonly key = new Key();

  /** False does not mean unformatted: gofmt then has to check the whole chunk. */
  proves({ shape, top }: Layout): boolean {
    const probes: Probes = new Map();
    if (!this.gather(shape, top, probes)) return false;
    if (probes.size === 0) return true;
    let statements = "";
    let declarations = "";
    for (const { text, isDeclaration } of probes.values()) {
      if (isDeclaration) declarations += text;
      else statements += text;
    }
    const parts = [statements && `func _() {\n${statements}}\n`, declarations];
    if (gofmtChunk(parts.filter(Boolean).join("\n"), false).outcome !== "unchanged") return false;
    for (const name of probes.keys()) this.known.set(this.key.clear().write(name), PASSED);
    return true;
  }

  private gather(shape: Shape, list: List, probes: Probes): boolean {
    for (const passage of passagesOf(shape, list)) {
      if (!spell(this.key, shape, passage, Detail.Shape)) return false;
      const state = this.known.get(this.key);
      if (state !== PASSED && !this.gatherInDetail(shape, passage, state, probes)) return false;
      for (const inner of passage.inner) if (!this.gather(shape, inner, probes)) return false;
    }
    return true;
  }

  private gatherInDetail(shape: Shape, passage: Passage, state: number, probes: Probes): boolean {
    const { key, known } = this;
    const detail: Detail = state || detailOf(passage, key);
    if (state === 0) known.set(key, detail);
    if (detail !== Detail.Shape) {
      if (!spell(key, shape, passage, detail)) return false;
      if (known.get(key) === PASSED) return true;
    }
    const name = key.text();
    if (!probes.has(name)) {
      const isDeclaration = passage.list.opener < 0;
      // A shape is quicker to format, but it has no doc comments, no widths and no lines in its strings.
      if (isDeclaration || detail === Detail.KeyWidths || name.includes(TALL_STRING))
        spell(key, shape, passage, Detail.Text);
      probes.set(name, { text: probeOf(passage, key), isDeclaration });
    }
    return true;
  }
}

/** Tells without the parser what a plain chunk declares. */
import { findCut, skipToCode } from "./cuts";
import type { PlacedChunk, SourceFile } from "./source-file";

/** How a declaration starts, up to its name, as in `func (s *Shelf) Take`. Equal texts declare the same. */
interface Head {
  text: string;
  name: string;
}

const HEAD = /^(?:func (?:\([\w *,[\]]*\) )?|(?:type|var|const) )(\w+)(?=[ ([])/;
const MAY_DECLARE_ON_ONE_LINE = /(?:;|\*\/)\s*(?:func|type|var|const)\b/;

/** Undefined unless the chunk surely has one declaration and no more. */
export function headOf({ bytes }: SourceFile, { start, end }: PlacedChunk): Head | undefined {
  const first = skipToCode(bytes, start);
  const code = bytes.toString("latin1", first, end);
  const [text, name = ""] = HEAD.exec(code) ?? [];
  if (!text || MAY_DECLARE_ON_ONE_LINE.test(code)) return undefined;
  const last = findCut(bytes, first, () => true) ?? end;
  return skipToCode(bytes, last) >= end ? { text, name } : undefined;
}
